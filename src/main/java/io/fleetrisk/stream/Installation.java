package io.fleetrisk.stream;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A fleet's topics as they are on the cluster, whoever created them.
 *
 * @param id new whenever the topics are; local state is kept under it, so that it is never used with other topics
 * @param partitions over how many the vessels are spread, which is fixed at the first start
 * @param rejectionBytes how much of an input fits in a rejection
 * @param stampedByBroker the topics whose timestamps are times of receipt, and not whatever the senders put there
 * @param spread over how many partitions each topic's keys are spread, however many it has been given since
 * @param outputs changes whenever an output topic has been made anew, so that all must be published again; empty until then
 */
public record Installation(
        String id,
        int partitions,
        int rejectionBytes,
        Set<String> stampedByBroker,
        Map<String, Integer> spread,
        String outputs) {
    private static final Logger LOG = LoggerFactory.getLogger(Installation.class);
    private static final String DOING = "inspect the topics";
    private static final int MOST_REJECTION_BYTES = 4 << 20;

    public Installation(String id, int partitions, int rejectionBytes, Set<String> stampedByBroker) {
        this(id, partitions, rejectionBytes, stampedByBroker, Map.of(), "");
    }

    static Installation inspect(Admin admin, Topics topics) {
        for (String state : Stream.concat(topics.states().stream(), Stream.of(topics.manifest()))
                .toList()) {
            if (!setting(admin, state, TopicConfig.CLEANUP_POLICY_CONFIG).equals(TopicConfig.CLEANUP_POLICY_COMPACT)) {
                LOG.warn(
                        "{} was not created with cleanup.policy=compact. Set that, or Kafka will delete records that still hold.",
                        state);
            }
        }
        // Half, since JSON output holds the bytes in Base64, and the key and reason need room too.
        int room =
                Integer.parseInt(setting(admin, topics.rejections().name(), TopicConfig.MAX_MESSAGE_BYTES_CONFIG)) / 2;
        Set<String> stamped = new HashSet<>();
        for (String input : topics.sources()) {
            if (setting(admin, input, TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG).equals("LogAppendTime")) {
                stamped.add(input);
            }
        }
        TopicDescription exchange = requireNonNull(
                Answers.await(admin.describeTopics(List.of(topics.exchange())).allTopicNames(), DOING)
                        .get(topics.exchange()));
        return new Installation(
                exchange.topicId().toString(),
                exchange.partitions().size(),
                Math.min(room, MOST_REJECTION_BYTES),
                stamped);
    }

    private static String setting(Admin admin, String topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        Config config = requireNonNull(
                Answers.await(admin.describeConfigs(List.of(resource)).all(), DOING)
                        .get(resource));
        return config.get(name).value();
    }
}
