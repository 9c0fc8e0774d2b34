package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.AlertV1;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicFollower;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.UnavailableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.acl.AclOperation;
import org.jspecify.annotations.Nullable;

/** The output topics, decoded: first their present state, then each change. */
final class OutputFeed implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    /** A record; its value is absent if the key was withdrawn. */
    record Change(String topic, String key, @Nullable Object value) {
        /** The same, with an alert in its newer form. */
        Change upgraded() {
            return value instanceof AlertV1 old ? new Change(topic, key, old.upgraded(null)) : this;
        }
    }

    /** Either part may be absent. The fleet's own aggregates belong to no vessel, and a data alert to every assessment. */
    record Filter(@Nullable String vessel, @Nullable String assessment) {
        static final Filter NONE = new Filter(null, null);

        boolean passes(@Nullable Object value) {
            if (value instanceof Ranking ranking) {
                return passes(ranking.vesselId(), ranking.assessment());
            } else if (value instanceof Alert alert) {
                return passes(alert.vesselId(), alert.assessment());
            } else if (value instanceof AlertV1 alert) {
                return passes(alert.vesselId(), alert.assessment());
            } else if (value instanceof Rejection rejection) {
                return passes(rejection.vesselId(), null);
            } else if (value instanceof FleetPriorities priorities) {
                return passes(null, priorities.assessment());
            }
            return !(value instanceof FleetWindow window) || passes(null, window.assessment());
        }

        private boolean passes(@Nullable String itsVessel, @Nullable String itsAssessment) {
            return (vessel == null || vessel.equals(itsVessel))
                    && (assessment == null || itsAssessment == null || assessment.equals(itsAssessment));
        }
    }

    private final Map<String, Topic<?>> topics = new HashMap<>();
    private final Map<String, String> labels;
    private final TopicFollower follower;
    private final Filter filter;

    /** It follows the topics that its account may read, and says which it may not. */
    OutputFeed(Cluster cluster, Filter filter, Consumer<String> notes) {
        this.filter = filter;
        Topics all = cluster.topics();
        Topic<?> alerts = cluster.permits(all.alerts().name(), AclOperation.READ) ? all.alerts() : all.alertsV1();
        List<String> denied = new ArrayList<>(
                alerts.name().equals(all.alerts().name())
                        ? List.of()
                        : List.of(all.alerts().name()));
        Map<String, Long> lookBack = new HashMap<>();
        for (Topic<?> topic : List.of(all.rankings(), all.priorities(), all.windows(), alerts, all.rejections())) {
            if (cluster.permits(topic.name(), AclOperation.READ)) {
                topics.put(topic.name(), topic);
                lookBack.put(topic.name(), topic.name().equals(all.rejections().name()) ? 0 : TopicFollower.ALL);
            } else {
                denied.add(topic.name());
            }
        }
        if (topics.isEmpty()) {
            throw new UnavailableException("this Kafka account may read none of " + String.join(", ", denied));
        }
        if (!denied.isEmpty()) {
            notes.accept("note: this Kafka account may not read " + String.join(", ", denied)
                    + (topics.containsKey(all.alertsV1().name())
                            ? ", so an alert's level stands in for its priority"
                            : ""));
        }
        // The newer topic has the same alerts with more members, so it stands in for the one that programs know.
        labels = Map.of(all.alerts().name(), all.alertsV1().name());
        follower = TopicFollower.of(cluster, lookBack);
    }

    /** The newest value of each key, in order of topic and key. */
    Collection<Change> presentState(Lifetime lifetime) {
        Map<String, Change> state = new TreeMap<>();
        while (!follower.caughtUp() && !lifetime.isOver()) {
            poll(change -> state.compute(
                    change.topic() + " " + change.key(), (key, before) -> change.value() == null ? null : change));
        }
        return state.values();
    }

    void poll(Consumer<Change> listener) {
        for (ConsumerRecord<byte[], byte[]> record : follower.poll(POLL)) {
            Object value = record.value() == null
                    ? null
                    : requireNonNull(topics.get(record.topic())).decode(record.value());
            if (filter.passes(value)) {
                listener.accept(new Change(
                        labels.getOrDefault(record.topic(), record.topic()),
                        record.key() == null ? "" : new String(record.key(), UTF_8),
                        value));
            }
        }
    }

    @Override
    public void close() {
        follower.close();
    }
}
