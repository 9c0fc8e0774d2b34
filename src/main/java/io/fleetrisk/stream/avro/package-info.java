/** The Avro encodings of what the topics hold. */
@NullMarked
package io.fleetrisk.stream.avro;

import org.jspecify.annotations.NullMarked;
