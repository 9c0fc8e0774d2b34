package io.fleetrisk.stream;

import io.fleetrisk.risk.Timing;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * How missing topics are created. Topics that exist are left as they are.
 *
 * @param replicationFactor −1 for the broker's default
 */
public record TopicLayout(int partitions, short replicationFactor) {
    public static final TopicLayout DEFAULT = new TopicLayout(4, (short) -1);

    /** Compressed, and no more than hosted clusters allow. */
    public static final String LARGEST_BATCH = String.valueOf(8 << 20);

    /** Small segments, since the one being written is never compacted and each restart reads it all. */
    public static final Map<String, String> COMPACTED = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.SEGMENT_BYTES_CONFIG,
            String.valueOf(32 << 20),
            TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
            LARGEST_BATCH);

    /** One for each core, as long as each has a partition to work on. */
    public int usefulThreads() {
        return Math.min(partitions, Runtime.getRuntime().availableProcessors());
    }

    /** Creates the topics that are missing. */
    public Installation create(Cluster cluster, Timing timing) {
        Topics topics = cluster.topics();
        String doing = "create the topics on " + cluster;
        try (Admin admin = cluster.admin()) {
            Map<String, Integer> existing = new HashMap<>();
            List<String> names = wanted(topics, timing, partitions).stream()
                    .map(NewTopic::name)
                    .toList();
            admin.describeTopics(names)
                    .topicNameValues()
                    .forEach((name, answer) -> Answers.unless(UnknownTopicOrPartitionException.class, answer, doing)
                            .ifPresent(topic ->
                                    existing.put(name, topic.partitions().size())));
            int widest = topics.sources().stream()
                    .mapToInt(name -> existing.getOrDefault(name, 0))
                    .max()
                    .orElseThrow();
            int homes = existing.getOrDefault(topics.exchange(), Math.max(partitions, widest));
            List<NewTopic> missing = wanted(topics, timing, homes).stream()
                    .filter(topic -> !existing.containsKey(topic.name()))
                    .toList();
            admin.createTopics(missing)
                    .values()
                    .values()
                    .forEach(answer -> Answers.unless(TopicExistsException.class, answer, doing));
            // Another instance may have won the race, with other settings.
            return inspect(admin, topics);
        }
    }

    /** Another broker may take a moment to learn of topics that have just been created. */
    private static Installation inspect(Admin admin, Topics topics) {
        for (int attempt = 1; ; attempt++) {
            try {
                return Installation.inspect(admin, topics);
            } catch (UnavailableException e) {
                if (attempt == 50 || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
                LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
            }
        }
    }

    private List<NewTopic> wanted(Topics topics, Timing timing, int count) {
        String retention = String.valueOf(timing.retention().toMillis());
        // The broker stamps the records, or a ship's wrong clock could get them refused or deleted early.
        Map<String, String> input = Map.of(
                TopicConfig.RETENTION_MS_CONFIG, retention, TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
        Map<String, String> kept =
                Map.of(TopicConfig.RETENTION_MS_CONFIG, retention, TopicConfig.MAX_MESSAGE_BYTES_CONFIG, LARGEST_BATCH);
        Duration longestWindow = Collections.max(List.of(timing.hourlyOpenFor(), timing.dailyOpenFor()));
        Map<String, String> windows = new HashMap<>(COMPACTED);
        windows.put(TopicConfig.CLEANUP_POLICY_CONFIG, "compact,delete");
        windows.put(
                TopicConfig.RETENTION_MS_CONFIG,
                String.valueOf(Math.max(
                        timing.retention().toMillis(),
                        longestWindow.plus(Timing.WINDOW_GRACE).toMillis())));
        return List.of(
                topic(topics.conditions().name(), count, input),
                topic(topics.judgements().name(), count, input),
                topic(topics.acknowledgements().name(), 1, input),
                topic(topics.rankings().name(), count, COMPACTED),
                topic(topics.priorities().name(), 1, COMPACTED),
                topic(topics.windows().name(), 1, windows),
                topic(topics.alertsV1().name(), 1, COMPACTED),
                topic(topics.alerts().name(), 1, COMPACTED),
                topic(topics.worklist().name(), 1, COMPACTED),
                topic(topics.rejections().name(), 1, kept),
                topic(topics.logbook().name(), 1, kept),
                topic(topics.history().name(), 1, kept),
                topic(topics.orders().name(), 1, input),
                topic(topics.shelves().name(), 1, COMPACTED),
                topic(topics.exchange(), count, input),
                topic(topics.shares(), 1, windows),
                topic(topics.manifest(), 1, COMPACTED));
    }

    private NewTopic topic(String name, int count, Map<String, String> config) {
        return new NewTopic(
                        name,
                        Optional.of(count),
                        replicationFactor < 0 ? Optional.empty() : Optional.of(replicationFactor))
                .configs(config);
    }
}
