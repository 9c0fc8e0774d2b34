/** Carries ships' data to a monitor, over links that drop. */
@NullMarked
package io.fleetrisk.cli.publish;

import org.jspecify.annotations.NullMarked;
