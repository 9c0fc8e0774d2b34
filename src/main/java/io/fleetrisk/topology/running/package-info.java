/** Runs the topology, and watches over it. */
@NullMarked
package io.fleetrisk.topology.running;

import org.jspecify.annotations.NullMarked;
