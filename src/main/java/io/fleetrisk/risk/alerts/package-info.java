/** When an alert is raised, escalated, seen and cleared. */
@NullMarked
package io.fleetrisk.risk.alerts;

import org.jspecify.annotations.NullMarked;
