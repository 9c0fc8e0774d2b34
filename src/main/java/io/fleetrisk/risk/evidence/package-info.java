/** What is known of one vessel: its sensors, its live judgements, and the ranking that they give. */
@NullMarked
package io.fleetrisk.risk.evidence;

import org.jspecify.annotations.NullMarked;
