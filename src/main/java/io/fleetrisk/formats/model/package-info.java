/** The model's files: assessments, their worksheets and the vessel list. */
@NullMarked
package io.fleetrisk.formats.model;

import org.jspecify.annotations.NullMarked;
