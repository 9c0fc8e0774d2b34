/** The state stores, and how evidence is laid out in them. */
@NullMarked
package io.fleetrisk.topology.state;

import org.jspecify.annotations.NullMarked;
