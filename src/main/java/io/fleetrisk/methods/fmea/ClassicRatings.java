package io.fleetrisk.methods.fmea;

import io.fleetrisk.methods.KeyFigures;
import io.fleetrisk.methods.RiskMatrix;
import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.methods.shared.Ids;
import io.fleetrisk.methods.shared.Ratings;
import io.fleetrisk.methods.shared.Structure;
import io.fleetrisk.model.Assessment;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The panel's mean ratings as an FMEA sheet has them: from 1 to 10, with 10 the worst. */
final class ClassicRatings {
    private final Assessment assessment;
    private final Ratings<FmeaRating> ratings;
    private final double[] experts;
    private final int occurrence;

    ClassicRatings(Assessment assessment) {
        this.assessment = assessment;
        ratings = Ratings.read(assessment, FmeaScales.of(assessment));
        experts = GivenWeights.ofExperts(assessment).normalised();
        occurrence = Structure.likelihood(assessment, FmeaScales::isOccurrence);
    }

    private boolean isSeverity(int criterion) {
        return FmeaScales.isSeverity(assessment.criteria().get(criterion));
    }

    /** (S − 1)/9. */
    Map<String, Double> severityShares() {
        return ratings.worstMeans(
                this::isSeverity, experts, rating -> (rating.onClassicScale() - 1) / (FmeaRating.WORST - 1));
    }

    /** Severity, occurrence and the rest, in the order of a sheet, and then their product. */
    KeyFigures keyFigures() {
        List<KeyFigures.Figure> columns = IntStream.range(
                        0, assessment.criteria().size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        criterion -> isSeverity(criterion) ? 0 : criterion == occurrence ? 1 : 2))
                .map(criterion -> new KeyFigures.Figure(
                        FmeaScales.heading(assessment.criteria().get(criterion)),
                        ratings.means(criterion, experts, FmeaRating::onClassicScale)))
                .toList();
        String product = columns.stream().map(KeyFigures.Figure::heading).collect(Collectors.joining(" x "));
        return new KeyFigures(
                Stream.concat(columns.stream(), Stream.of(new KeyFigures.Figure("RPN", products(columns))))
                        .toList(),
                "Ratings are the panel's means, from 1 to 10 (the worst). RPN is " + product
                        + ", and does not set the order.");
    }

    private Map<String, Double> products(List<KeyFigures.Figure> columns) {
        Map<String, Double> products = new HashMap<>();
        for (String hazard : Ids.ofHazards(assessment)) {
            double[] factors = columns.stream()
                    .flatMap(column -> Stream.ofNullable(column.byHazard().get(hazard)))
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            if (factors.length == columns.size()) {
                products.put(hazard, PriorityNumbers.classic(factors));
            }
        }
        return products;
    }

    RiskMatrix matrix(double[] lift) {
        List<String> steps = Collections.nCopies(FmeaRating.WORST, "");
        return new RiskMatrix(
                new RiskMatrix.Axis("Occurrence", 1, steps),
                new RiskMatrix.Axis("Severity", 1, steps),
                (likelihood, severity) -> likelihood * severity,
                RiskMatrix.place(
                        ratings.liftedMeans(occurrence, experts, FmeaRating::onClassicScale, lift, FmeaRating.WORST),
                        ratings.worstMeans(this::isSeverity, experts, FmeaRating::onClassicScale)),
                "Each hazard stands at its nearest occurrence, after any evidence, and severity. A cell's figure is their product.");
    }
}
