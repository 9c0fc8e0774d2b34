package io.fleetrisk.risk;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How a hazard has moved from where the model's files put it. */
public final class Rise {
    private Rise() {}

    /** How far its index is above its baseline, or above its judged index if only live judgements rate it. */
    public static double of(RankedHazard line) {
        return line.riskIndex() - requireNonNullElse(line.baselineIndex(), line.judgedIndex());
    }

    /** The event time of the newest thing that moves it: its worst signal, or a live judgement of it. */
    public static Optional<Instant> movedAt(RankedHazard line, List<Revision> revisions) {
        return Stream.concat(
                        worstAt(line.evidence(), line.condition()).stream(),
                        revisions.stream()
                                .filter(revision -> revision.hazard() == null
                                        || revision.hazard().equals(line.id()))
                                .map(Revision::time))
                .max(Comparator.naturalOrder());
    }

    /** The time of the event that sets a condition above 0. */
    public static Optional<Instant> worstAt(List<SignalEvidence> evidence, double condition) {
        return evidence.stream()
                .filter(signal -> condition > 0 && signal.degree() == condition)
                .flatMap(signal -> Stream.ofNullable(signal.time()))
                .findFirst();
    }
}
