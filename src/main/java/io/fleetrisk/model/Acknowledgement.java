package io.fleetrisk.model;

import java.time.Instant;

/** An operator's word that an alert has been seen. */
public record Acknowledgement(String alertId, Instant time, String by, String note) implements Event {}
