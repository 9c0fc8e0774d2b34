package io.fleetrisk.analysis;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.analysis.Sensitivity.Range;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Ranks variants of an assessment, and collects the range of ranks that each hazard takes. */
final class Trials {
    static final int PERTURBED = 200;
    static final double PERTURBATION = 0.25;

    private final Basis basis;
    private final Assessment assessment;
    private final Standings actual;
    private final Map<String, Integer> actualRanks;
    private final Set<String> notes = new LinkedHashSet<>();

    Trials(Basis basis, Standings actual) {
        this.basis = basis;
        this.actual = actual;
        assessment = basis.assessment();
        actualRanks = actual.ranks();
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    Map<String, Range> withoutEachExpert() {
        Map<String, Range> ranges = new HashMap<>();
        if (assessment.experts().size() == 1) {
            notes.add("The panel has one member, so no expert was left out.");
            return ranges;
        }
        for (Expert expert : assessment.experts()) {
            String trial = "Without expert " + expert.id();
            attempt(trial, () -> basis.standings(assessment.withExperts(without(assessment.experts(), expert))))
                    .ifPresent(standings -> {
                        widen(ranges, standings);
                        noteUnrated(trial, standings);
                    });
        }
        return ranges;
    }

    private void noteUnrated(String trial, Standings standings) {
        List<String> lost = actual.hazards().stream()
                .filter(id -> !standings.scores().containsKey(id))
                .toList();
        if (!lost.isEmpty()) {
            notes.add(trial + ", these hazards are unrated: " + String.join(", ", lost) + ".");
        }
    }

    Map<String, Range> withoutEachHazard() {
        Map<String, Range> ranges = new HashMap<>();
        IntPredicate bearsOnOthers = basis.bearsOnOthers();
        for (int position = 0; position < assessment.hazards().size(); position++) {
            Hazard hazard = assessment.hazards().get(position);
            if (actualRanks.size() > 1 && actualRanks.containsKey(hazard.id()) && bearsOnOthers.test(position)) {
                attempt(
                                "Without hazard " + hazard.id(),
                                () -> basis.standings(assessment.withHazards(without(assessment.hazards(), hazard))))
                        .ifPresent(standings -> widen(ranges, standings));
            }
        }
        return ranges;
    }

    Map<String, Range> withPerturbedWeights(long seed) {
        Map<String, Range> ranges = new HashMap<>();
        SplittableRandom random = new SplittableRandom(seed);
        for (int trial = 0; trial < PERTURBED; trial++) {
            Assessment experts = basis.pinExperts(
                    assessment, factors(assessment.experts().stream().map(Expert::id), random));
            Assessment both = basis.pinCriteria(
                    experts, factors(assessment.criteria().stream().map(Criterion::id), random));
            attempt("With perturbed weights", () -> basis.standings(both))
                    .ifPresent(standings -> widen(ranges, standings));
        }
        return ranges;
    }

    /** Drawn in order of id, so that the order of a list in the model changes nothing. */
    private static ToDoubleFunction<String> factors(Stream<String> ids, SplittableRandom random) {
        Map<String, Double> factors = new HashMap<>();
        ids.sorted().forEachOrdered(id -> factors.put(id, random.nextDouble(1 - PERTURBATION, 1 + PERTURBATION)));
        return id -> requireNonNull(factors.get(id));
    }

    /** Each expert who has a say orders the hazards alone, under the panel's criterion weights and with no evidence. */
    Optional<Concordance> concordance() {
        Assessment pinned = basis.pinCriteria(assessment, id -> 1);
        double[] noLift = new double[assessment.hazards().size()];
        List<Standings> orders = new ArrayList<>();
        for (Expert expert : assessment.experts()) {
            if (basis.panel().expertWeights().getOrDefault(expert.id(), 0.0) == 0) {
                notes.add("Expert " + expert.id() + " has no weight, and so no part in Kendall's W.");
                continue;
            }
            Assessment alone = pinned.withExperts(List.of(expert.withWeight(1.0)));
            attempt(
                            "With expert " + expert.id() + " alone",
                            () -> Standings.of(
                                    alone, basis.method().aggregate(alone).score(noLift)))
                    .filter(order -> order.scores().size() > 1)
                    .ifPresent(orders::add);
        }
        Optional<Concordance> concordance = Concordance.of(orders);
        if (concordance.isEmpty()) {
            notes.add("Kendall's W is not defined: it needs two or more experts who put the same hazards in an order.");
        }
        return concordance;
    }

    /** A hazard that drops out of a trial keeps its place, so that a range shows only real changes of order. */
    private void widen(Map<String, Range> ranges, Standings trial) {
        List<String> shared = actual.shared(trial);
        int[] before = actual.ranks(shared);
        int[] after = trial.ranks(shared);
        for (int i = 0; i < after.length; i++) {
            int rank = requireNonNull(actualRanks.get(shared.get(i))) + after[i] - before[i];
            ranges.merge(shared.get(i), new Range(rank, rank), Range::span);
        }
    }

    /** A variant can be unsound where the whole is not, as when the only expert with any weight is left out. */
    private Optional<Standings> attempt(String trial, Supplier<Standings> ranking) {
        try {
            return Optional.of(ranking.get());
        } catch (InvalidInputException e) {
            notes.add(trial + " there is no ranking: " + e.reason() + ".");
            return Optional.empty();
        }
    }

    private static <T> List<T> without(List<T> members, T member) {
        return members.stream().filter(other -> !other.equals(member)).toList();
    }
}
