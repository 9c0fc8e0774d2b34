/** Reads and writes the framing of a Confluent-compatible Schema Registry. */
@NullMarked
package io.fleetrisk.stream.registry;

import org.jspecify.annotations.NullMarked;
