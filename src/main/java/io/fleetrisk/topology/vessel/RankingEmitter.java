package io.fleetrisk.topology.vessel;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.avro.internal.PrioritiesShare;
import io.fleetrisk.avro.internal.StoredPublication;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.FleetExperience;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.Leaderboard;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.avro.FleetAvro;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.Shares;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Publishes a partition's rankings, and its share of the fleet's priorities.
 *
 * <p>What is due is held only in memory. A task starts by ranking all its vessels and publishing those that differ from what it
 * last published, which covers a crash, a changed model and a long stop alike.
 */
public final class RankingEmitter {

    /** Keeps one transaction short, however many vessels change at once. */
    private static final int MOST_PER_TICK = 2_000;

    private static final Duration LONGEST_TICK = Duration.ofSeconds(1);

    private static final long SHARE_EVERY_MILLIS = 500;

    /** A share goes through every vessel, so a large partition sends fewer. */
    private static final int RISKS_PER_SHARE_MILLI = 20;

    /** Rankings whose figures stand are published again for their evidence's times: this many a sweep, and no more often than this. */
    private static final int REFRESHES_PER_SWEEP = 5;

    private static final long REFRESH_EVERY_MILLIS = 5_000;
    private static final long NO_EVENT = Long.MAX_VALUE;

    private final Pipeline pipeline;
    private final Topic<Ranking> topic;
    private final int partition;
    private final SinkWriter sinks;
    private final Entries<StoredPublication> publications;
    private final FleetExperience experience;
    private final HistoryEmitter history;
    private final BiConsumer<VesselRisk, Ranking> listener;
    private final List<VesselRisk> risks;
    private final Map<String, Leaderboard> boards = new HashMap<>();

    /** With the arrival of the oldest event that each has yet to show. */
    private final Map<VesselRisk, Long> due = new LinkedHashMap<>();

    private final Map<VesselRisk, StoredPublication> published = new HashMap<>();
    private final Set<VesselRisk> unchecked;
    private final List<String> withdrawn = new ArrayList<>();
    private final Set<String> unshared = new TreeSet<>();
    private final Rota<VesselRisk> toCheck;
    private final Rota<VesselRisk> toRefresh;
    private long sharedAt = Long.MIN_VALUE / 2;

    RankingEmitter(
            Pipeline pipeline,
            ProcessorContext<byte[], byte[]> context,
            Collection<VesselEvidence> vessels,
            FleetExperience experience,
            HistoryEmitter history,
            BiConsumer<VesselRisk, Ranking> listener) {
        this.pipeline = pipeline;
        this.experience = experience;
        this.history = history;
        this.listener = listener;
        topic = pipeline.topics().rankings();
        partition = context.taskId().partition();
        sinks = new SinkWriter(context);
        publications = Store.PUBLICATIONS.open(context);
        risks = vessels.stream().flatMap(vessel -> vessel.risks().stream()).toList();
        unchecked = new HashSet<>(risks);
        toCheck = new Rota<>(risks);
        toRefresh = new Rota<>(risks);
        Map<String, VesselRisk> byKey = new HashMap<>();
        for (VesselRisk risk : risks) {
            byKey.put(Ranking.key(risk.vessel().id(), risk.assessment().id()), risk);
            due.put(risk, NO_EVENT);
        }
        publications.forEach("", (key, publication) -> {
            VesselRisk risk = byKey.get(key);
            if (risk == null) {
                withdrawn.add(key);
            } else {
                published.put(risk, publication);
            }
        });
        for (Assessment assessment : pipeline.admission().model().assessments()) {
            boards.put(assessment.id(), new Leaderboard(pipeline.admission().study(assessment.id())));
            unshared.add(assessment.id());
        }
    }

    void rankSoon(VesselRisk risk, long received) {
        due.merge(risk, received, Math::min);
    }

    void rankAll(Set<FleetExperience.Group> groups) {
        if (!groups.isEmpty()) {
            risks.stream()
                    .filter(risk -> groups.contains(FleetExperience.Group.of(risk)))
                    .forEach(risk -> rankSoon(risk, NO_EVENT));
        }
    }

    /** Has every ranking published again as the task starts. */
    void forgetPublished() {
        published.clear();
    }

    /** Whether every vessel has been ranked since the task started. */
    boolean hasRankedAll() {
        return unchecked.isEmpty();
    }

    int due() {
        return due.size();
    }

    boolean hasWork() {
        return !due.isEmpty() || !unshared.isEmpty() || !withdrawn.isEmpty();
    }

    /** Returns how many of the rankings that were due it has made. */
    int publish(long now) {
        for (String key : withdrawn) {
            publications.delete(key);
            sinks.send(SinkWriter.Sink.RANKINGS, key, null);
        }
        withdrawn.clear();
        long start = System.nanoTime();
        int count = 0;
        while (count < MOST_PER_TICK && !due.isEmpty() && System.nanoTime() - start < LONGEST_TICK.toNanos()) {
            rankNow(due.keySet().iterator().next(), now);
            count++;
        }
        if (unchecked.isEmpty()
                && !unshared.isEmpty()
                && Math.abs(now - sharedAt) >= Math.max(SHARE_EVERY_MILLIS, risks.size() / RISKS_PER_SHARE_MILLI)) {
            share(now);
        }
        return count;
    }

    private void rankNow(VesselRisk risk, long now) {
        Long received = due.remove(risk);

        boolean ofNews = risk.hasNewerEvidence() || (received != null && received != NO_EVENT);
        Ranking ranking = risk.rank(experience.sisters(risk), now);
        if (!(unchecked.remove(risk) && isPublished(risk, ranking))) {
            byte[] bytes = topic.encode(ranking);
            StoredPublication publication = new StoredPublication(now, checksum(bytes));
            sinks.send(SinkWriter.Sink.RANKINGS, ranking.key(), bytes);
            publications.put(ranking.key(), publication);
            published.put(risk, publication);
            history.published(risk, ranking, ofNews);
            pipeline.metrics().published();
            if (received != null && received != NO_EVENT) {
                pipeline.metrics().latency(now - received);
            }
        }
        if (requireNonNull(boards.get(ranking.assessment())).update(ranking)) {
            unshared.add(ranking.assessment());
        }
        listener.accept(risk, ranking);
    }

    private boolean isPublished(VesselRisk risk, Ranking ranking) {
        StoredPublication last = published.get(risk);
        return last != null
                && last.getChecksum()
                        == checksum(topic.encode(
                                ranking.relabelled(ranking.vesselId(), Instant.ofEpochMilli(last.getTime()))));
    }

    /** Two different 32-bit checks, both of which the processor computes almost for free. */
    private static long checksum(byte[] bytes) {
        CRC32 one = new CRC32();
        CRC32C other = new CRC32C();
        one.update(bytes);
        other.update(bytes);
        return (one.getValue() << Integer.SIZE) | other.getValue();
    }

    private void share(long now) {
        for (String assessment : unshared) {
            FleetPriorities priorities = requireNonNull(boards.get(assessment)).priorities(Instant.ofEpochMilli(now));
            sinks.send(
                    SinkWriter.Sink.SHARES,
                    Store.key(assessment, String.valueOf(partition)),
                    Shares.PRIORITIES.encode(
                            new PrioritiesShare(partition, ByteBuffer.wrap(FleetAvro.PRIORITIES.encode(priorities)))));
        }
        unshared.clear();
        sharedAt = now;
    }

    void sweep(long now) {
        toCheck.next().filter(risk -> risk.isOutdated(now)).forEach(risk -> rankSoon(risk, NO_EVENT));
        toRefresh
                .next()
                .filter(risk -> risk.hasNewerEvidence() && isRested(risk, now))
                .limit(REFRESHES_PER_SWEEP)
                .forEach(risk -> rankSoon(risk, NO_EVENT));
    }

    private boolean isRested(VesselRisk risk, long now) {
        StoredPublication last = published.get(risk);
        return last == null || now - last.getTime() >= REFRESH_EVERY_MILLIS;
    }
}
