/** The Kafka Streams topology: its wiring, what its tasks share, and the running of it. */
@NullMarked
package io.fleetrisk.topology;

import org.jspecify.annotations.NullMarked;
