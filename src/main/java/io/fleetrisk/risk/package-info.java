/** Evidence, lift, rankings, windows and alerts: functions of values and a time, with no I/O. */
@NullMarked
package io.fleetrisk.risk;

import org.jspecify.annotations.NullMarked;
