package io.fleetrisk.methods;

import io.fleetrisk.fuzzy.Triangle;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Signal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Seeded random assessments that are valid as a model's files. Hazard {@code H<n>} has the signal {@code signal-<n>}, in bar,
 * normal at 0 and in alarm at 1. Experts after the first skip some cells, and every hazard is rated.
 */
public final class RandomAssessments {
    public static final List<String> METHODS =
            Methods.all().stream().map(RankingMethod::id).toList();

    private final String method;
    private final SplittableRandom random;

    private RandomAssessments(String method, long seed) {
        this.method = method;
        this.random = new SplittableRandom(seed);
    }

    /** One to eight hazards and one to four experts. */
    public static Assessment of(String method, long seed) {
        SplittableRandom size = new SplittableRandom(~seed);
        return of(method, seed, size.nextInt(1, 9), size.nextInt(1, 5));
    }

    public static Assessment of(String method, long seed, int hazards, int experts) {
        return new RandomAssessments(method, seed).assessment(hazards, experts);
    }

    /** A valid judgement of some cell of the assessment, as might arrive live. */
    public static Judgement judgement(Assessment assessment, long seed) {
        RandomAssessments source = new RandomAssessments(assessment.method(), seed);
        Notation.Question question =
                source.pick(Cases.method(assessment).notation(assessment).questions());
        String expert = source.pick(assessment.experts()).id();
        String hazard = question.perHazard() ? source.pick(assessment.hazards()).id() : null;
        return new Judgement(source.pick(cells(question, expert, hazard)), source.value(question));
    }

    private Assessment assessment(int hazards, int experts) {
        boolean weighted = random.nextBoolean();
        Assessment bare = Assessment.of(
                "random-" + method,
                method,
                criteria(),
                IntStream.range(0, experts).mapToObj(i -> expert(i, weighted)).toList(),
                IntStream.range(0, hazards).mapToObj(this::hazard).toList(),
                List.of());
        Map<String, String> options = new HashMap<>();
        new TreeMap<>(Cases.method(bare).options()).forEach((option, values) -> options.put(option, pick(values)));
        List<Judgement> judgements = new ArrayList<>();
        for (Notation.Question question : Cases.method(bare).notation(bare).questions()) {
            if (question.perHazard() || random.nextBoolean()) {
                answer(bare, question, judgements);
            }
        }
        return bare.withOptions(options).withJudgements(judgements);
    }

    private void answer(Assessment bare, Notation.Question question, List<Judgement> judgements) {
        for (Expert expert : bare.experts()) {
            for (Hazard hazard :
                    question.perHazard() ? bare.hazards() : bare.hazards().subList(0, 1)) {
                boolean skips = question.perHazard() && !expert.id().equals("E0") && random.nextInt(6) == 0;
                if (!skips) {
                    cells(question, expert.id(), question.perHazard() ? hazard.id() : null)
                            .forEach(cell -> judgements.add(new Judgement(cell, value(question))));
                }
            }
        }
    }

    private static List<Cell> cells(Notation.Question question, String expert, String hazard) {
        if (question.criterion() != null) {
            return List.of(new Cell.Rating(expert, hazard, question.criterion()));
        }
        List<Cell> cells = new ArrayList<>();
        for (int i = 0; i < question.items().size(); i++) {
            for (int j = i + 1; j < question.items().size(); j++) {
                cells.add(new Cell.Pair(
                        expert,
                        hazard,
                        question.items().get(i),
                        question.items().get(j)));
            }
        }
        return cells;
    }

    private String value(Notation.Question question) {
        if (method.equals("fuzzy-er") && question.criterion() != null && random.nextBoolean()) {
            int[] x = random.ints(4, 0, 11).sorted().toArray();
            return pick(List.of(
                    String.valueOf(x[1]),
                    "[" + x[1] + ", " + x[2] + "]",
                    "(" + x[0] + ", " + x[1] + ", " + x[2] + ")",
                    "(" + x[0] + ", " + x[1] + ", " + x[2] + ", " + x[3] + ")",
                    pick(question.terms()).name() + ": 0.7"));
        }
        return pick(question.terms()).code();
    }

    private List<Criterion> criteria() {
        List<String> ids = switch (method) {
            case "if-fmea" -> List.of("O", "S", "D");
            case "fuzzy-er" -> List.of("L", "C", "P");
            default -> List.of("K0", "K1", "K2", "K3");
        };
        boolean categories = method.equals("if-ahp");
        boolean weighted = !categories && random.nextBoolean();
        return IntStream.range(0, ids.size())
                .mapToObj(j -> new Criterion(
                        ids.get(j),
                        ids.get(j),
                        weighted && (j > 0 || !method.equals("fuzzy-topsis"))
                                ? Triangle.crisp(random.nextInt(1, 6))
                                : null,
                        j == 0 && !categories,
                        j < 2 && categories,
                        j == 1 && method.equals("if-multimoora"),
                        List.of()))
                .toList();
    }

    private Expert expert(int number, boolean weighted) {
        Double weight = weighted ? Double.valueOf(random.nextInt(1, 6)) : null;
        Double years = random.nextBoolean() ? Double.valueOf(random.nextInt(0, 30)) : null;
        return new Expert("E" + number, "Expert " + number, weight, years);
    }

    private Hazard hazard(int number) {
        return new Hazard(
                "H" + number,
                "Hazard " + number,
                method.equals("fuzzy-er") && random.nextBoolean() ? "G" + random.nextInt(2) : null,
                null,
                method.equals("if-ahp") ? Double.valueOf(random.nextDouble(3)) : null,
                method.equals("if-multimoora") ? Double.valueOf(random.nextDouble()) : null,
                List.of(Signal.of("signal-" + number, "bar", 0, 1)));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
