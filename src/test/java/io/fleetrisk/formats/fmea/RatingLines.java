package io.fleetrisk.formats.fmea;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Judgement;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An assessment in one line of text. */
final class RatingLines {
    private RatingLines() {}

    /** Such as {@code Leak 7/3/2 8/4/_; Crack 1/1/1 2/2/2}: each hazard, with each expert's S, O and any D. */
    static String of(Assessment assessment) {
        Map<Cell, String> values =
                assessment.judgements().stream().collect(Collectors.toMap(Judgement::cell, Judgement::value));
        return assessment.hazards().stream()
                .map(hazard -> hazard.name()
                        + assessment.experts().stream()
                                .map(expert -> Stream.of("S", "O", "D")
                                        .limit(assessment.criteria().size())
                                        .map(criterion -> values.getOrDefault(
                                                new Cell.Rating(expert.id(), hazard.id(), criterion), "_"))
                                        .collect(Collectors.joining("/", " ", "")))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("; "));
    }
}
