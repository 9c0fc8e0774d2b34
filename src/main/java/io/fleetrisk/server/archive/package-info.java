/** The logbook and the history, which each instance copies from their topics to its disk. */
@NullMarked
package io.fleetrisk.server.archive;

import org.jspecify.annotations.NullMarked;
