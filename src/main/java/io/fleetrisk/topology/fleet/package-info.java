/** The second stage, in which one task merges the partitions' shares. */
@NullMarked
package io.fleetrisk.topology.fleet;

import org.jspecify.annotations.NullMarked;
