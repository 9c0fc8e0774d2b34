/** Ships' data as it is sent: native JSON, ISO 19848, Signal K and sensor logs, read in constant memory. */
@NullMarked
package io.fleetrisk.formats.events;

import org.jspecify.annotations.NullMarked;
