/** The way of a condition event to the evidence and the alerts. */
@NullMarked
package io.fleetrisk.risk.intake;

import org.jspecify.annotations.NullMarked;
