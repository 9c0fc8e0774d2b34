package io.fleetrisk.stream;

/** How the output topics are written. */
public enum OutputFormat {
    AVRO,
    JSON,
    /** Avro in the Schema Registry's framing. */
    REGISTRY
}
