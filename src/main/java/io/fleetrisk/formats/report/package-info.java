/** A ranking for readers: as text, JSON, CSV and a self-contained HTML report. */
@NullMarked
package io.fleetrisk.formats.report;

import org.jspecify.annotations.NullMarked;
