package io.fleetrisk.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.AlertV1;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.watch.HistoryHour;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicFollower;
import io.fleetrisk.stream.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a reader of the output topics has seen: the newest value of each key, and every record of the alerts and rejections. */
public record Outputs(
        Map<String, Ranking> rankings,
        Map<String, FleetPriorities> priorities,
        Map<String, FleetWindow> windows,
        Map<String, Alert> alerts,
        List<Alert> alertRecords,
        Map<String, AlertV1> alertsV1,
        Map<String, Worklist> worklists,
        List<Rejection> rejections,
        Map<String, Shelf> shelves,
        Map<String, LogEntry> logbook,
        Map<String, HistoryHour> history,
        Map<String, Integer> recordCounts) {
    public Outputs() {
        this(
                new HashMap<>(),
                new HashMap<>(),
                new HashMap<>(),
                new LinkedHashMap<>(),
                new ArrayList<>(),
                new LinkedHashMap<>(),
                new HashMap<>(),
                new ArrayList<>(),
                new HashMap<>(),
                new LinkedHashMap<>(),
                new TreeMap<>(),
                new HashMap<>());
    }

    public static List<String> names(Topics topics) {
        return Stream.of(
                        topics.rankings(),
                        topics.priorities(),
                        topics.windows(),
                        topics.alerts(),
                        topics.alertsV1(),
                        topics.worklist(),
                        topics.shelves(),
                        topics.logbook(),
                        topics.history(),
                        topics.rejections())
                .map(Topic::name)
                .toList();
    }

    /** Everything that is committed now. */
    public static Outputs read(Cluster cluster) {
        Outputs outputs = new Outputs();
        try (TopicFollower follower = TopicFollower.of(
                cluster,
                names(cluster.topics()).stream().collect(Collectors.toMap(name -> name, name -> TopicFollower.ALL)))) {
            while (!follower.caughtUp()) {
                follower.poll(Duration.ofMillis(50))
                        .forEach(
                                record -> outputs.take(cluster.topics(), record.topic(), record.key(), record.value()));
            }
        }
        return outputs;
    }

    public void take(Topics topics, String topic, byte[] key, byte[] value) {
        recordCounts.merge(topic, 1, Integer::sum);
        update(topics.rankings(), rankings, topic, key, value);
        update(topics.priorities(), priorities, topic, key, value);
        update(topics.windows(), windows, topic, key, value);
        update(topics.alerts(), alerts, topic, key, value);
        update(topics.alertsV1(), alertsV1, topic, key, value);
        update(topics.worklist(), worklists, topic, key, value);
        update(topics.shelves(), shelves, topic, key, value);
        update(topics.logbook(), logbook, topic, key, value);
        if (topic.equals(topics.history().name())) {
            history.merge(new String(key, UTF_8), topics.history().decode(value), HistoryHour::and);
        } else if (topic.equals(topics.alerts().name()) && value != null) {
            alertRecords.add(topics.alerts().decode(value));
        } else if (topic.equals(topics.rejections().name())) {
            rejections.add(topics.rejections().decode(value));
        }
    }

    private static <T> void update(Topic<T> expected, Map<String, T> state, String topic, byte[] key, byte[] value) {
        if (topic.equals(expected.name())) {
            state.compute(new String(key, UTF_8), (k, before) -> value == null ? null : expected.decode(value));
        }
    }

    public RankedHazard hazard(String rankingKey, String hazard) {
        assertThat(rankings).containsKey(rankingKey);
        return rankings.get(rankingKey).hazards().stream()
                .filter(h -> h.id().equals(hazard))
                .findFirst()
                .orElseThrow();
    }

    public Worklist worklist() {
        assertThat(worklists).containsOnlyKeys("fleet");
        return worklists.get("fleet");
    }

    public List<Alert> alerts(Alert.Type type) {
        return alerts.values().stream().filter(alert -> alert.type() == type).toList();
    }
}
