/** The way in: checks ships' data against the model, and hands it to Kafka. */
@NullMarked
package io.fleetrisk.server.ingest;

import org.jspecify.annotations.NullMarked;
