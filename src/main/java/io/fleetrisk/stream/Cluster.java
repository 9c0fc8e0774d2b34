package io.fleetrisk.stream;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Durations;
import io.fleetrisk.model.InvalidInputException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * A Kafka cluster and a fleet's topics in it.
 *
 * @param settings any Kafka client settings, such as those of TLS and SASL. They beat fleetrisk's own. One that starts with
 *     {@code producer.}, {@code consumer.} or {@code admin.} goes to that kind of client alone.
 */
public record Cluster(String bootstrapServers, Map<String, String> settings, Topics topics) {
    /** The largest record that fleetrisk writes: a ranking at every limit, or a rejection. */
    public static final int LARGEST_RECORD = 16 << 20;

    public Cluster {
        settings = Map.copyOf(settings);
    }

    /** Leaves out the settings, which may hold passwords. */
    @Override
    public String toString() {
        return bootstrapServers;
    }

    public KafkaProducer<byte[], byte[]> producer(Map<String, Object> defaults) {
        return open(() -> new KafkaProducer<>(
                client("producer.", defaults), new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /** A consumer in no group, which reads only what is committed. */
    public KafkaConsumer<byte[], byte[]> consumer() {
        return consumer(Map.of());
    }

    /** The same, with some settings that beat all others. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> fixed) {
        Map<String, Object> config = client("consumer.", Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2_000));
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        config.putAll(fixed);
        return open(() -> new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    public Admin admin() {
        return open(() -> Admin.create(client("admin.", Map.of())));
    }

    /** Throws {@link UnavailableException} unless a broker answers in time. */
    public void requireReachable(Duration patience) {
        Admin admin = admin();
        try {
            Answers.await(
                    admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) patience.toMillis()))
                            .nodes(),
                    "reach Kafka",
                    patience.multipliedBy(2));
        } catch (UnavailableException e) {
            throw new UnavailableException(
                    e.getCause() instanceof AuthenticationException refused
                            ? "Kafka at " + bootstrapServers + " refused the connection: " + explain(refused)
                            : "cannot reach Kafka at " + bootstrapServers + " within " + Durations.format(patience)
                                    + "; check that it runs, the address, and any TLS or SASL settings",
                    e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static String explain(AuthenticationException refusal) {
        List<Throwable> causes = Answers.causes(refusal).toList();
        if (!(refusal instanceof SslAuthenticationException)) {
            return refusal.getMessage() + "; check sasl.mechanism and sasl.jaas.config";
        }
        boolean untrusted = causes.stream()
                .anyMatch(cause ->
                        cause instanceof CertPathBuilderException || cause instanceof CertPathValidatorException);
        return refusal.getMessage() + " (" + causes.get(causes.size() - 1).getMessage() + "); "
                + (untrusted
                        ? "its certificate is not trusted, so name its authority's in ssl.truststore.location"
                        : "check the address against its certificate, and any ssl.keystore settings");
    }

    /** Whether this account may do that with a topic. One that does not exist counts as allowed, if the account may know that. */
    public boolean permits(String topic, AclOperation operation) {
        try (Admin admin = admin()) {
            Set<AclOperation> allowed = Answers.await(
                            requireNonNull(admin.describeTopics(
                                            List.of(topic),
                                            new DescribeTopicsOptions().includeAuthorizedOperations(true))
                                    .topicNameValues()
                                    .get(topic)),
                            "inspect " + topic)
                    .authorizedOperations();
            return allowed == null || allowed.contains(operation);
        } catch (UnavailableException e) {
            if (e.getCause() instanceof TopicAuthorizationException
                    || e.getCause() instanceof UnknownTopicOrPartitionException) {
                return e.getCause() instanceof UnknownTopicOrPartitionException;
            }
            throw e;
        }
    }

    private Map<String, Object> client(String prefix, Map<String, Object> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.putAll(settings);
        settings.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                config.put(name.substring(prefix.length()), value);
            }
        });
        config.put(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        return config;
    }

    /** Kafka's clients check their settings, and resolve the brokers' names, as they are built. */
    public <T> T open(Supplier<T> client) {
        try {
            return client.get();
        } catch (KafkaException e) {
            Throwable cause = e;
            while (cause.getCause() != null && !(cause instanceof ConfigException)) {
                cause = cause.getCause();
            }
            if (String.valueOf(cause.getMessage()).contains("No resolvable bootstrap")) {
                throw new UnavailableException(
                        "cannot reach Kafka at " + bootstrapServers + ": the host name does not resolve", e);
            }
            throw new InvalidInputException(
                    "bad Kafka settings: " + (cause instanceof KafkaException ? cause.getMessage() : cause), e);
        }
    }
}
