package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicFollower;
import io.fleetrisk.stream.Topics;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The output topics, decoded: first their present state, then each change. */
final class OutputFeed implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    /** A record; its value is absent if the key was withdrawn. */
    record Change(String topic, String key, @Nullable Object value) {}

    /** Either part may be absent. The fleet's own aggregates belong to no vessel, and a data alert to every assessment. */
    record Filter(@Nullable String vessel, @Nullable String assessment) {
        static final Filter NONE = new Filter(null, null);

        boolean passes(@Nullable Object value) {
            if (value instanceof Ranking ranking) {
                return passes(ranking.vesselId(), ranking.assessment());
            } else if (value instanceof Alert alert) {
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

    OutputFeed(Cluster cluster, Filter filter) {
        this.filter = filter;
        Topics all = cluster.topics();
        Map<String, Long> lookBack = new HashMap<>();
        for (Topic<?> topic :
                List.of(all.rankings(), all.priorities(), all.windows(), all.alerts(), all.rejections())) {
            topics.put(topic.name(), topic);
            lookBack.put(topic.name(), TopicFollower.ALL);
        }
        lookBack.put(all.rejections().name(), 0L);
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
