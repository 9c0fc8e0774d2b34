package io.fleetrisk.methods.shared;

import io.fleetrisk.methods.KeyFigures;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Judgement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An assessment's ratings, read on their scales. Hazards, criteria and experts are named by position.
 *
 * @param <T> what a rating stands for
 */
public final class Ratings<T> {
    /**
     * One expert's rating of a cell.
     *
     * @param weight the expert's share among those who rated that cell
     */
    public record Vote<T>(int expert, double weight, T value) {}

    private final Assessment assessment;
    private final List<@Nullable T> cells;

    private Ratings(Assessment assessment) {
        this.assessment = assessment;
        this.cells =
                new ArrayList<>(Collections.nCopies(index(assessment.hazards().size(), 0, 0), null));
    }

    /** Reads the ratings, given a scale for each criterion. Those of members that are not listed are passed over. */
    public static <T> Ratings<T> read(Assessment assessment, List<Scale<T>> scales) {
        Positions hazards = Positions.ofHazards(assessment);
        Positions criteria = Positions.ofCriteria(assessment);
        Positions experts = Positions.ofExperts(assessment);
        List<Map<String, T>> seen =
                scales.stream().<Map<String, T>>map(scale -> new HashMap<>()).toList();
        Ratings<T> ratings = new Ratings<>(assessment);
        for (Judgement judgement : assessment.judgements()) {
            if (judgement.cell() instanceof Cell.Rating cell) {
                int hazard = hazards.find(cell.hazard());
                int criterion = criteria.find(cell.criterion());
                int expert = experts.find(cell.expert());
                if (hazard >= 0 && criterion >= 0 && expert >= 0) {
                    T value = seen.get(criterion).computeIfAbsent(judgement.value(), scales.get(criterion)::read);
                    ratings.cells.set(ratings.index(hazard, criterion, expert), value);
                }
            }
        }
        return ratings;
    }

    private int index(int hazard, int criterion, int expert) {
        return (hazard * assessment.criteria().size() + criterion)
                        * assessment.experts().size()
                + expert;
    }

    public @Nullable T get(int hazard, int criterion, int expert) {
        return cells.get(index(hazard, criterion, expert));
    }

    /** The ratings of a cell by the experts who have any weight. */
    public List<Vote<T>> votes(int hazard, int criterion, double[] expertWeights) {
        double total = 0;
        for (int expert = 0; expert < expertWeights.length; expert++) {
            total += get(hazard, criterion, expert) == null ? 0 : expertWeights[expert];
        }
        List<Vote<T>> votes = new ArrayList<>();
        for (int expert = 0; expert < expertWeights.length; expert++) {
            T value = get(hazard, criterion, expert);
            if (value != null && expertWeights[expert] > 0) {
                votes.add(new Vote<>(expert, expertWeights[expert] / total, value));
            }
        }
        return votes;
    }

    /** The weighted mean of some figure of a cell's ratings; 0 if there are none. */
    public double mean(int hazard, int criterion, double[] expertWeights, ToDoubleFunction<T> figure) {
        double mean = 0;
        for (Vote<T> vote : votes(hazard, criterion, expertWeights)) {
            mean += vote.weight() * figure.applyAsDouble(vote.value());
        }
        return mean;
    }

    /** For each hazard that has votes on the criterion, their mean, by hazard id. */
    public Map<String, Double> means(int criterion, double[] expertWeights, ToDoubleFunction<T> figure) {
        return worstMeans(chosen -> chosen == criterion, expertWeights, figure);
    }

    /** For each hazard that has votes on one of the chosen criteria, the greatest of their means, by hazard id. */
    public Map<String, Double> worstMeans(IntPredicate chosen, double[] expertWeights, ToDoubleFunction<T> figure) {
        Map<String, Double> worst = new HashMap<>();
        for (int hazard = 0; hazard < assessment.hazards().size(); hazard++) {
            for (int criterion = 0; criterion < assessment.criteria().size(); criterion++) {
                if (chosen.test(criterion)
                        && !votes(hazard, criterion, expertWeights).isEmpty()) {
                    worst.merge(
                            assessment.hazards().get(hazard).id(),
                            mean(hazard, criterion, expertWeights, figure),
                            Math::max);
                }
            }
        }
        return worst;
    }

    /** A column of {@link #means} for each criterion, under its id. */
    public List<KeyFigures.Figure> columns(double[] expertWeights, ToDoubleFunction<T> figure) {
        return IntStream.range(0, assessment.criteria().size())
                .mapToObj(criterion -> new KeyFigures.Figure(
                        assessment.criteria().get(criterion).id(), means(criterion, expertWeights, figure)))
                .toList();
    }

    /** As {@link #means}, with each moved towards {@code worst} by its hazard's lift. */
    public Map<String, Double> liftedMeans(
            int criterion, double[] expertWeights, ToDoubleFunction<T> figure, double[] lift, double worst) {
        Map<String, Double> means = means(criterion, expertWeights, figure);
        for (int hazard = 0; hazard < lift.length; hazard++) {
            double share = lift[hazard];
            means.computeIfPresent(assessment.hazards().get(hazard).id(), (id, mean) -> mean + share * (worst - mean));
        }
        return means;
    }

    /** Records each hazard as unrated for which one of the needed criteria has no vote. */
    public void require(IntPredicate needed, double[] expertWeights, AggregationNotes notes) {
        for (int hazard = 0; hazard < assessment.hazards().size(); hazard++) {
            List<String> missing = new ArrayList<>();
            for (int criterion = 0; criterion < assessment.criteria().size(); criterion++) {
                if (needed.test(criterion)
                        && votes(hazard, criterion, expertWeights).isEmpty()) {
                    missing.add(assessment.criteria().get(criterion).id());
                }
            }
            if (!missing.isEmpty()) {
                notes.unrated(hazard, AggregationNotes.nobody(expertWeights) + " rated " + String.join(", ", missing));
            }
        }
    }
}
