/** The first stage, in which each task holds the vessels of one partition. */
@NullMarked
package io.fleetrisk.topology.vessel;

import org.jspecify.annotations.NullMarked;
