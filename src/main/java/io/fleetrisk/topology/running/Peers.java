package io.fleetrisk.topology.running;

import io.fleetrisk.stream.Answers;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.UnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * The other instances and their models, which their client ids carry. Those that work are in the application's consumer group, and
 * those that stand by are in a group of their own.
 */
final class Peers implements AutoCloseable {
    private static final Pattern MODEL = Pattern.compile("-model-(\\p{XDigit}{12})-");
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /**
     * One look at the groups.
     *
     * @param othersAtWork the instances of another model that are in the application's group, by model and host
     * @param joined whether this instance is in that group
     * @param alliesAtWork whether any instance of this model is
     * @param assigned this instance's input
     */
    record View(
            SortedSet<String> othersAtWork,
            SortedSet<String> othersStandingBy,
            boolean joined,
            boolean alliesAtWork,
            Set<TopicPartition> assigned) {}

    private final Cluster cluster;
    private final String model;
    /** What its client id shares with those of earlier runs on the same state. */
    private final String seat;

    private final String clientId;
    private @Nullable KafkaConsumer<byte[], byte[]> presence;

    /** The directory must be locked, which shows that whoever had it before is dead. */
    Peers(Cluster cluster, String model, Path directory) {
        this.cluster = cluster;
        this.model = model;
        seat = "-" + seatOf(directory.resolve("instance")) + "-";
        clientId = cluster.settings()
                        .getOrDefault(
                                StreamsConfig.CLIENT_ID_CONFIG, cluster.topics().application()) + "-model-" + model
                + seat + token();
    }

    private static String token() {
        return HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
    }

    private static String seatOf(Path file) {
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                Files.writeString(file, token());
            }
            return Files.readString(file);
        } catch (IOException e) {
            throw new UnavailableException("cannot use " + file + " (" + e + "); it is safe to delete", e);
        }
    }

    String clientId() {
        return clientId;
    }

    private String standbyGroup() {
        return cluster.topics().application() + ".standby";
    }

    View look(Admin admin) {
        Collection<MemberDescription> working = members(admin, cluster.topics().application());
        if (!working.isEmpty() && working.stream().allMatch(this::isDead)) {
            // It saves a restart after a crash the wait for their sessions. If it fails, they end by themselves.
            Future<?> unused = admin.removeMembersFromConsumerGroup(
                            cluster.topics().application(), new RemoveMembersFromConsumerGroupOptions())
                    .all();
        }
        List<MemberDescription> own = working.stream()
                .filter(member -> member.clientId().startsWith(clientId))
                .toList();
        return new View(
                others(working),
                others(members(admin, standbyGroup())),
                // A group of Kafka's newer streams protocol is not a consumer group, and shows no members here.
                !own.isEmpty()
                        || "streams".equalsIgnoreCase(cluster.settings().get(StreamsConfig.GROUP_PROTOCOL_CONFIG)),
                working.stream().anyMatch(member -> modelOf(member).equals(model)),
                own.stream()
                        .flatMap(member -> member.assignment().topicPartitions().stream())
                        .collect(Collectors.toSet()));
    }

    private Collection<MemberDescription> members(Admin admin, String group) {
        try {
            return Answers.await(
                            admin.describeConsumerGroups(List.of(group)).all(), "inspect the group " + group, PATIENCE)
                    .values()
                    .iterator()
                    .next()
                    .members();
        } catch (UnavailableException e) {
            if (e.getCause() instanceof GroupIdNotFoundException
                    || (e.getCause() instanceof GroupAuthorizationException && group.equals(standbyGroup()))) {
                return List.of();
            }
            throw e;
        }
    }

    private SortedSet<String> others(Collection<MemberDescription> members) {
        return members.stream()
                .filter(member -> !modelOf(member).equals(model) && !isDead(member))
                .map(member -> modelOf(member) + " on " + member.host().replace("/", ""))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private boolean isDead(MemberDescription member) {
        return member.clientId().contains(seat) && !member.clientId().startsWith(clientId);
    }

    private static String modelOf(MemberDescription member) {
        return MODEL.matcher(member.clientId())
                .results()
                .map(match -> match.group(1))
                .findFirst()
                .orElse("unknown");
    }

    /** Shows the others that this instance stands by. Call it every second or so, until {@link #close}. */
    void standBy() {
        if (presence == null) {
            presence = cluster.consumer(Map.of(
                    ConsumerConfig.GROUP_ID_CONFIG,
                    standbyGroup(),
                    ConsumerConfig.CLIENT_ID_CONFIG,
                    clientId,
                    ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                    false,
                    ConsumerConfig.GROUP_PROTOCOL_CONFIG,
                    "classic",
                    ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                    10_000));
            presence.subscribe(List.of(cluster.topics().manifest()));
        }
        presence.poll(Duration.ofMillis(200));
    }

    @Override
    public void close() {
        if (presence != null) {
            presence.close(CloseOptions.timeout(Duration.ofSeconds(1)));
            presence = null;
        }
    }
}
