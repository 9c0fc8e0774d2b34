package io.fleetrisk.risk.fleet;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Rise;
import io.fleetrisk.risk.UnratedHazard;
import io.fleetrisk.risk.Wording;
import io.fleetrisk.risk.evidence.Degrees;
import io.fleetrisk.risk.evidence.Remarks;
import io.fleetrisk.risk.evidence.Study;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The hazards of one ranking that are on their way up, whether or not they have an alert. A large fleet has very many, so this holds
 * only what decides their places on the worklist. The few that are shown get their words from {@link #described}.
 */
public final class RisingHazards {
    private static final double LEAST_CONDITION = 0.5;
    private static final double LEAST_RISE = 0.05 - 1e-9;

    private final Study study;
    private final String[] hazards;

    /** In hundredths. */
    private final byte[] conditions;

    private RisingHazards(Study study, Map<String, Double> byHazard) {
        this.study = study;
        hazards = byHazard.keySet().stream().map(String::intern).toArray(String[]::new);
        conditions = new byte[hazards.length];
        for (int i = 0; i < hazards.length; i++) {
            conditions[i] = (byte) Degrees.round(requireNonNull(byHazard.get(hazards[i])));
        }
    }

    public static RisingHazards of(Ranking ranking, Study study) {
        Map<String, Double> byHazard = new HashMap<>();
        rated(ranking).forEach(line -> byHazard.put(line.id(), line.condition()));
        unrated(ranking).forEach(line -> byHazard.put(line.id(), line.condition()));
        return new RisingHazards(study, byHazard);
    }

    private static Stream<RankedHazard> rated(Ranking ranking) {
        return ranking.hazards().stream()
                .filter(line -> line.condition() >= LEAST_CONDITION || Rise.of(line) >= LEAST_RISE);
    }

    private static Stream<UnratedHazard> unrated(Ranking ranking) {
        return ranking.unrated().stream().filter(line -> line.condition() >= LEAST_CONDITION);
    }

    public boolean isEmpty() {
        return hazards.length == 0;
    }

    /** Their items, with no reason and no time. */
    public Stream<WorklistItem> outlines(String vesselId) {
        return IntStream.range(0, hazards.length)
                .mapToObj(i ->
                        WorklistItem.rising(vesselId, study, hazards[i], Degrees.fraction(conditions[i]), null, ""));
    }

    /** The whole items of a ranking. */
    public static List<WorklistItem> described(Ranking ranking, Study study) {
        return Stream.concat(
                        rated(ranking)
                                .map(line -> WorklistItem.rising(
                                        ranking.vesselId(),
                                        study,
                                        line.id(),
                                        line.condition(),
                                        Rise.movedAt(line, ranking.revisions()).orElse(null),
                                        reason(line))),
                        unrated(ranking)
                                .map(line -> WorklistItem.rising(
                                        ranking.vesselId(),
                                        study,
                                        line.id(),
                                        line.condition(),
                                        Rise.worstAt(line.evidence(), line.condition())
                                                .orElse(null),
                                        Wording.worst(line.evidence()))))
                .toList();
    }

    private static String reason(RankedHazard line) {
        List<String> moves = Remarks.moves(line);
        return moves.isEmpty()
                ? "its index is " + Wording.index(Rise.of(line)) + " above its baseline"
                : String.join("; ", moves);
    }
}
