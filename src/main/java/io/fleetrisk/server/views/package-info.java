/** The whole fleet in memory, as the output topics tell it. One thread writes and any may read. */
@NullMarked
package io.fleetrisk.server.views;

import org.jspecify.annotations.NullMarked;
