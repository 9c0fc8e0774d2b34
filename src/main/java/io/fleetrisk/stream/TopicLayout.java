package io.fleetrisk.stream;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.risk.Timing;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How missing topics are created. Topics that exist are left as they are.
 *
 * @param replicationFactor −1 for the broker's default
 */
public record TopicLayout(int partitions, short replicationFactor) {
    public static final TopicLayout DEFAULT = new TopicLayout(4, (short) -1);

    private static final Logger LOG = LoggerFactory.getLogger(TopicLayout.class);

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

    /**
     * Creates the topics that are missing.
     */
    public Installation create(Cluster cluster, Timing timing) {
        Topics topics = cluster.topics();
        try (Admin admin = cluster.admin()) {
            Map<String, Integer> existing = describe(
                    admin,
                    wanted(topics, timing, partitions).stream()
                            .map(NewTopic::name)
                            .toList());
            int widest = topics.sources().stream()
                    .mapToInt(name -> existing.getOrDefault(name, 0))
                    .max()
                    .orElseThrow();
            int homes = existing.getOrDefault(topics.exchange(), Math.max(partitions, widest));
            if (homes != partitions) {
                LOG.info("Using the {} partitions that the topics already have, not {}", homes, partitions);
            }
            List<NewTopic> missing = wanted(topics, timing, homes).stream()
                    .filter(topic -> !existing.containsKey(topic.name()))
                    .toList();
            for (KafkaFuture<Void> created :
                    admin.createTopics(missing).values().values()) {
                ignoring(TopicExistsException.class, created);
            }
            // Another instance may have won the race, with other settings.
            return inspect(admin, topics);
        } catch (ExecutionException e) {
            throw new UnavailableException(
                    "cannot create the topics on " + cluster + ": "
                            + requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("interrupted while creating the topics", e);
        }
    }

    /** Another broker may take a moment to learn of topics that have just been created. */
    private static Installation inspect(Admin admin, Topics topics) throws ExecutionException, InterruptedException {
        for (int attempt = 1; ; attempt++) {
            try {
                return Installation.inspect(admin, topics);
            } catch (ExecutionException e) {
                if (attempt == 50 || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
                Thread.sleep(200);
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

    /** The number of partitions of each that exists. */
    private static Map<String, Integer> describe(Admin admin, List<String> names)
            throws ExecutionException, InterruptedException {
        Map<String, Integer> counts = new HashMap<>();
        for (KafkaFuture<TopicDescription> described :
                admin.describeTopics(names).topicNameValues().values()) {
            ignoring(UnknownTopicOrPartitionException.class, described)
                    .ifPresent(
                            topic -> counts.put(topic.name(), topic.partitions().size()));
        }
        return counts;
    }

    private static <T> Optional<T> ignoring(Class<? extends KafkaException> expected, KafkaFuture<T> future)
            throws ExecutionException, InterruptedException {
        try {
            return Optional.ofNullable(future.get());
        } catch (ExecutionException e) {
            if (expected.isInstance(e.getCause())) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
