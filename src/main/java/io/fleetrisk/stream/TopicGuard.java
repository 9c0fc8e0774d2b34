package io.fleetrisk.stream;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the topics against what the {@link Manifest} says they were. Keys stay on the partitions that a topic first had, an output
 * that has been made anew is published again, and lost state stops the monitor.
 */
public final class TopicGuard {
    private static final Logger LOG = LoggerFactory.getLogger(TopicGuard.class);
    private static final String TOPIC = "topic ";
    private static final String OUTPUTS = "outputs";
    private static final String DOING = "inspect the topics";
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private record Pin(String id, int partitions) {
        static Pin of(TopicDescription topic) {
            return new Pin(topic.topicId().toString(), topic.partitions().size());
        }

        static Pin parse(String text) {
            int space = text.indexOf(' ');
            return new Pin(text.substring(0, space), Integer.parseInt(text.substring(space + 1)));
        }

        String text() {
            return id + " " + partitions;
        }
    }

    private final Topics topics;
    private final Manifest manifest;
    private final Map<String, Pin> atStart = new HashMap<>();

    private TopicGuard(Topics topics, Manifest manifest) {
        this.topics = topics;
        this.manifest = manifest;
    }

    /** Checks topics that have just been created or found, or throws {@link UnavailableException} with the remedy. */
    public static TopicGuard check(Cluster cluster) {
        TopicGuard guard = new TopicGuard(cluster.topics(), Manifest.read(cluster));
        try (Admin admin = cluster.admin()) {
            guard.describe(admin).forEach(topic -> guard.atStart.put(topic.name(), Pin.of(topic)));
            guard.requireState(admin);
            guard.pin();
            guard.widenChangelogs(admin);
        }
        return guard;
    }

    public Manifest manifest() {
        return manifest;
    }

    /** The installation, with the partitions that its topics first had. */
    public Installation pinned(Installation found) {
        Map<String, Integer> spread = new HashMap<>();
        pins().forEach((name, pin) -> spread.put(name, pin.partitions()));
        return new Installation(
                found.id(),
                requireNonNull(spread.get(topics.exchange())),
                found.rejectionBytes(),
                found.stampedByBroker(),
                Map.copyOf(spread),
                manifest.entries().getOrDefault(OUTPUTS, ""));
    }

    private Collection<TopicDescription> describe(Admin admin) {
        Set<String> named = new HashSet<>(topics.sources());
        named.addAll(topics.states());
        named.addAll(List.of(
                topics.windows().name(),
                topics.rejections().name(),
                topics.logbook().name(),
                topics.history().name(),
                topics.shares(),
                topics.manifest()));
        List<String> names = Answers.await(admin.listTopics().names(), DOING).stream()
                .filter(name -> named.contains(name) || topics.isChangelog(name))
                .toList();
        return Answers.await(admin.describeTopics(names).allTopicNames(), DOING).values();
    }

    private Map<String, Pin> pins() {
        Map<String, Pin> pins = new TreeMap<>();
        manifest.entries().forEach((key, value) -> {
            if (key.startsWith(TOPIC)) {
                pins.put(key.substring(TOPIC.length()), Pin.parse(value));
            }
        });
        return pins;
    }

    /** Whether it is missing or has been made anew. In a copy of all the topics, as on another cluster, each has a new id. */
    private boolean isLost(String name, Map<String, Pin> pins) {
        return !atStart.containsKey(name) || (isNew(name, pins) && !isNew(topics.manifest(), pins));
    }

    private boolean isNew(String name, Map<String, Pin> pins) {
        Pin pin = pins.get(name);
        return pin != null && !pin.id().equals(requireNonNull(atStart.get(name)).id());
    }

    private void requireState(Admin admin) {
        Map<String, Pin> pins = pins();
        Optional<String> lost = pins.keySet().stream()
                .filter(name -> topics.isChangelog(name) && isLost(name, pins))
                .findFirst();
        // Release 1 kept no manifest, but it had these changelogs, and none for alarms.
        if (lost.isEmpty() && pins.isEmpty() && hasPublished(admin)) {
            lost = Stream.of(
                            "alerts",
                            "contacts",
                            "failures",
                            "fleet",
                            "journal",
                            "judgements",
                            "publications",
                            "sensors",
                            "windows")
                    .map(topics::changelog)
                    .filter(name -> !atStart.containsKey(name))
                    .findFirst()
                    .or(() -> Optional.of(topics.manifest())
                            .filter(name -> atStart.containsKey(topics.changelog("alarms"))));
        }
        if (lost.isPresent()) {
            throw new UnavailableException(
                    "the topic " + lost.get() + " has been deleted, and part of the monitor's state with it."
                            + " Restore a backup, or move to a new prefix; see \"Moving to a new prefix\" in docs/operations.md");
        }
    }

    private boolean hasPublished(Admin admin) {
        TopicPartition priorities = new TopicPartition(topics.priorities().name(), 0);
        return Answers.await(
                                admin.listOffsets(Map.of(priorities, OffsetSpec.latest()))
                                        .partitionResult(priorities),
                                DOING)
                        .offset()
                > 0;
    }

    private void pin() {
        Map<String, Pin> pins = pins();
        Map<String, String> changes = new LinkedHashMap<>();
        for (String name : topics.states()) {
            if (isLost(name, pins)) {
                LOG.warn("{} has been made anew; publishing the fleet's state again", name);
                changes.put(OUTPUTS, UUID.randomUUID().toString());
            }
        }
        // The manifest's own goes last, so that a start which is cut short still sees a copy for one.
        atStart.keySet().stream()
                .sorted(Comparator.comparing(name -> name.equals(topics.manifest())))
                .forEach(name -> {
                    Pin now = requireNonNull(atStart.get(name));
                    Pin before = pins.get(name);
                    boolean keysStay = before != null && (name.equals(topics.exchange()) || !isLost(name, pins));
                    Pin next =
                            keysStay ? new Pin(now.id(), requireNonNull(before).partitions()) : now;
                    if (next.partitions() > now.partitions()) {
                        throw new UnavailableException(
                                name + " has " + now.partitions() + " partitions, but its keys are spread over "
                                        + next.partitions() + "; give it that many");
                    }
                    if (!next.equals(before)) {
                        changes.put(TOPIC + name, next.text());
                    }
                });
        manifest.put(changes, PATIENCE);
    }

    /** Kafka Streams wants a changelog partition for each task, also for those that only pass input on to its vessel's. */
    private void widenChangelogs(Admin admin) {
        int vesselTasks =
                topics.sources().stream().mapToInt(this::partitions).max().orElseThrow();
        for (String name : atStart.keySet()) {
            int tasks = name.equals(topics.changelog("fleet")) ? partitions(topics.shares()) : vesselTasks;
            if (topics.isChangelog(name) && partitions(name) < tasks) {
                Answers.unless(
                        InvalidPartitionsException.class,
                        admin.createPartitions(Map.of(name, NewPartitions.increaseTo(tasks)))
                                .all(),
                        "give " + name + " the " + tasks + " partitions that its input now has");
            } else if (topics.isChangelog(name) && partitions(name) > tasks) {
                throw new UnavailableException(name + " has " + partitions(name) + " partitions; give "
                        + (name.equals(topics.changelog("fleet")) ? topics.shares() : topics.exchange()) + " as many");
            }
        }
    }

    private int partitions(String name) {
        return requireNonNull(atStart.get(name)).partitions();
    }

    /**
     * Looks at the topics of a running monitor, and notes the changelogs that it has created.
     *
     * @throws TopicsChangedException if it must stop
     */
    public Collection<TopicDescription> recheck(Admin admin) {
        Collection<TopicDescription> found = describe(admin);
        Map<String, Pin> now = found.stream().collect(Collectors.toMap(TopicDescription::name, Pin::of));
        atStart.forEach((name, before) -> {
            Pin pin = now.get(name);
            boolean read = topics.sources().contains(name) || name.equals(topics.shares());
            if (pin == null ? isGone(admin, name) : !pin.id().equals(before.id())) {
                throw new TopicsChangedException(
                        "the topic " + name + " has been deleted. Start again: the monitor mends what it can");
            }
            if (pin != null && read && pin.partitions() > before.partitions()) {
                throw new TopicsChangedException(
                        name + " has been given more partitions. Start again, so that they are read");
            }
        });
        Map<String, String> created = new TreeMap<>();
        now.forEach((name, pin) -> {
            if (!atStart.containsKey(name)) {
                created.put(TOPIC + name, pin.text());
            }
        });
        manifest.put(created, PATIENCE);
        now.forEach(atStart::putIfAbsent);
        return found;
    }

    /** A broker that has just started may not list every topic yet. */
    private static boolean isGone(Admin admin, String name) {
        return Answers.unless(
                        UnknownTopicOrPartitionException.class,
                        admin.describeTopics(List.of(name)).allTopicNames(),
                        DOING)
                .isEmpty();
    }
}
