package io.fleetrisk.server.views;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Study;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The newest ranking of each registered vessel, kept as the packed bytes of its record. Thousands may arrive in a second and
 * few are looked at, so one is decoded only when somebody asks.
 */
public final class RankingView {
    private static final Logger LOG = LoggerFactory.getLogger(RankingView.class);

    private final Map<String, Slot> slots = new HashMap<>();
    private final Map<Study, RecordPacker> packers = new ConcurrentHashMap<>();
    private final Function<byte[], Ranking> decoder;
    private final Consumer<Change> listener;

    RankingView(Admission admission, Function<byte[], Ranking> decoder, Consumer<Change> listener) {
        this.decoder = decoder;
        this.listener = listener;
        for (Vessel vessel : admission.model().vessels()) {
            for (String assessment : vessel.assessments()) {
                slots.put(Ranking.key(vessel.id(), assessment), new Slot(vessel, admission.study(assessment)));
            }
        }
    }

    /** Takes a record, or with no bytes its tombstone. One that this instance's model has no place for is left out. */
    public void put(String key, byte @Nullable [] bytes) {
        Slot slot = slots.get(key);
        if (slot != null) {
            slot.stored = bytes == null
                    ? null
                    : new Stored(packers.computeIfAbsent(slot.study, study -> new RecordPacker(bytes))
                            .pack(bytes));
            listener.accept(new Change(Change.Kind.RANKING, key, slot.vessel.id(), slot::ranking));
        }
    }

    public @Nullable Ranking find(String vesselId, String assessment) {
        Slot slot = slots.get(Ranking.key(vesselId, assessment));
        return slot == null ? null : slot.ranking();
    }

    public @Nullable RankingSummary summary(String vesselId, String assessment) {
        Slot slot = slots.get(Ranking.key(vesselId, assessment));
        return slot == null ? null : slot.summary();
    }

    /** Whether every registered vessel is ranked, under the given version of each assessment. */
    boolean complete(Map<String, String> versions) {
        return slots.values().stream().allMatch(slot -> slot.stored != null)
                && slots.values().stream()
                        .map(Slot::summary)
                        .allMatch(summary ->
                                summary != null && summary.modelVersion().equals(versions.get(summary.assessment())));
    }

    private static final class Stored {
        private final byte[] bytes;
        private volatile @Nullable RankingSummary summary;
        private volatile boolean reported;

        Stored(byte[] bytes) {
            this.bytes = bytes;
        }
    }

    private final class Slot {
        private final Vessel vessel;
        private final Study study;
        private volatile @Nullable Stored stored;

        Slot(Vessel vessel, Study study) {
            this.vessel = vessel;
            this.study = study;
        }

        @Nullable
        Ranking ranking() {
            Stored newest = stored;
            return newest == null ? null : decode(newest);
        }

        @Nullable
        RankingSummary summary() {
            Stored newest = stored;
            if (newest == null) {
                return null;
            }
            if (newest.summary == null) {
                Ranking ranking = decode(newest);
                newest.summary = ranking == null ? null : RankingSummary.of(ranking, study);
            }
            return newest.summary;
        }

        /** A record that somebody else wrote to the topic must not take the other vessels' answers down with it. */
        private @Nullable Ranking decode(Stored record) {
            try {
                return decoder.apply(requireNonNull(packers.get(study)).unpack(record.bytes));
            } catch (InvalidInputException e) {
                if (!record.reported) {
                    record.reported = true;
                    LOG.warn(
                            "The ranking of {} under {} cannot be read: {}",
                            vessel.id(),
                            study.assessment().id(),
                            e.reason());
                }
                return null;
            }
        }
    }
}
