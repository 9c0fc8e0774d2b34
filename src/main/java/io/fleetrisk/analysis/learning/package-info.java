/** Learning what is normal for a vessel from its healthy history. */
@NullMarked
package io.fleetrisk.analysis.learning;

import org.jspecify.annotations.NullMarked;
