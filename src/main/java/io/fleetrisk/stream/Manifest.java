package io.fleetrisk.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A few facts that are kept in Kafka beside the state that they describe, so that a backup holds both. Keys and values are text. */
public final class Manifest {
    private final Cluster cluster;
    private final Map<String, String> entries = new TreeMap<>();

    private Manifest(Cluster cluster) {
        this.cluster = cluster;
    }

    public static Manifest read(Cluster cluster) {
        Manifest manifest = new Manifest(cluster);
        try (TopicFollower follower =
                TopicFollower.of(cluster, Map.of(cluster.topics().manifest(), TopicFollower.ALL))) {
            follower.readToEnd(record -> manifest.entries.compute(
                    new String(record.key(), UTF_8),
                    (key, before) -> record.value() == null ? null : new String(record.value(), UTF_8)));
        }
        return manifest;
    }

    synchronized Map<String, String> entries() {
        return new TreeMap<>(entries);
    }

    /** Returns once Kafka has them, in their order. An empty value removes its key. */
    synchronized void put(Map<String, String> changes, Duration patience) {
        if (changes.isEmpty()) {
            return;
        }
        try (Publisher publisher = new Publisher(cluster, patience)) {
            changes.forEach((key, value) -> {
                Answers.await(
                        publisher.send(new ProducerRecord<>(
                                cluster.topics().manifest(),
                                0,
                                key.getBytes(UTF_8),
                                value.isEmpty() ? null : value.getBytes(UTF_8))),
                        "write to " + cluster.topics().manifest());
                entries.compute(key, (same, before) -> value.isEmpty() ? null : value);
            });
        }
    }
}
