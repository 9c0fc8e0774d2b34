package io.fleetrisk.stream;

/** How the output topics are written. */
public enum OutputFormat {
    AVRO,
    JSON
}
