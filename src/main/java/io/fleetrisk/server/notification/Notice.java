package io.fleetrisk.server.notification;

import java.time.Instant;
import java.util.Map;

/** One step of an alert, as Alertmanager's API has it. The labels are its identity. */
record Notice(
        Map<String, String> labels,
        Map<String, String> annotations,
        Instant startsAt,
        Instant endsAt,
        String generatorURL) {
    static final String NAME = "FleetriskAlertUnseen";

    /** The annotation that tells this fleet's alerts from another's. */
    static final String FLEET = "fleet";

    Notice endingAt(Instant end) {
        return new Notice(labels, annotations, startsAt.isAfter(end) ? end : startsAt, end, generatorURL);
    }
}
