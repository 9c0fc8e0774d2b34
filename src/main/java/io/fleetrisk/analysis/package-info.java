/** What stands behind a ranking: its explanation, second opinions and sensitivity. */
@NullMarked
package io.fleetrisk.analysis;

import org.jspecify.annotations.NullMarked;
