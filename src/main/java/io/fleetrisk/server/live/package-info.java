/** Server-sent events. */
@NullMarked
package io.fleetrisk.server.live;

import org.jspecify.annotations.NullMarked;
