/** Kafka: topics, encodings, the processors and their topology, and the embedded broker. */
@NullMarked
package io.fleetrisk.stream;

import org.jspecify.annotations.NullMarked;
