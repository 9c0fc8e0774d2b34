package io.fleetrisk.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.fuzzy.Triangle;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Term;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The papers' worked examples, and ways to read a result. */
public final class Cases {
    private static final Path FOLDER = Path.of("src/test/resources/cases");

    private Cases() {}

    public static Assessment load(String name) {
        return AssessmentFiles.read(FOLDER.resolve(name));
    }

    /** A part of the case's {@code expected.json}, by JSON pointer. */
    public static JsonNode expected(String name, String pointer) {
        try {
            return new ObjectMapper()
                    .readTree(FOLDER.resolve(name).resolve("expected.json").toFile())
                    .requiredAt(pointer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The numbers of a JSON array or object, in order. */
    public static double[] numbers(JsonNode node) {
        return node.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
    }

    public static double[] numbers(Map<String, Double> figures) {
        return figures.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    public static RankingMethod method(Assessment assessment) {
        return Methods.named(assessment.method());
    }

    /** Runs the checks that any judgement must pass, and aggregates. */
    public static Panel panel(Assessment assessment) {
        RankingMethod method = method(assessment);
        method.checkStructure(assessment);
        Notation notation = method.notation(assessment);
        assessment.judgements().forEach(judgement -> notation.check(judgement.cell(), judgement.value()));
        return method.aggregate(assessment);
    }

    public static double[] noLift(Assessment assessment) {
        return new double[assessment.hazards().size()];
    }

    public static Map<String, Score> scores(Assessment assessment) {
        return scores(assessment, noLift(assessment));
    }

    public static Map<String, Score> scores(Assessment assessment, double... lift) {
        Map<String, Score> scores = new LinkedHashMap<>();
        panel(assessment)
                .score(lift)
                .forEach(score ->
                        scores.put(assessment.hazards().get(score.hazard()).id(), score));
        return scores;
    }

    /** Holds every hazard's score and risk index to 1e-5. */
    public static void assertScores(Map<String, Score> scores, JsonNode expected) {
        assertThat(scores.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        expected.propertyStream().map(Map.Entry::getKey).toList());
        scores.forEach((id, score) -> {
            assertThat(score.score())
                    .as(id)
                    .isCloseTo(expected.get(id).get("score").doubleValue(), within(1e-5));
            assertThat(score.riskIndex())
                    .as(id)
                    .isCloseTo(expected.get(id).get("riskIndex").doubleValue(), within(1e-5));
        });
    }

    public static Table table(Assessment assessment, String id) {
        return panel(assessment).explain(noLift(assessment)).stream()
                .filter(table -> table.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** The numbers in the row that starts with the given cells. */
    public static double[] row(Table table, String... start) {
        return table.rows().stream()
                .filter(row -> row.subList(0, start.length).equals(List.of(start)))
                .findFirst()
                .orElseThrow()
                .stream()
                .filter(Number.class::isInstance)
                .mapToDouble(cell -> ((Number) cell).doubleValue())
                .toArray();
    }

    public static double[] column(Table table, String name) {
        int column = table.columns().indexOf(name);
        return table.rows().stream()
                .mapToDouble(row -> ((Number) row.get(column)).doubleValue())
                .toArray();
    }

    public static SecondOpinion opinion(Assessment assessment, String id, double... lift) {
        return method(assessment).secondOpinions(assessment, lift.length == 0 ? noLift(assessment) : lift, 1).stream()
                .filter(opinion -> opinion.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    public static Judgement rating(String expert, String hazard, String criterion, String value) {
        return new Judgement(new Cell.Rating(expert, hazard, criterion), value);
    }

    public static Judgement pair(String expert, String hazard, String left, String right, String value) {
        return new Judgement(new Cell.Pair(expert, hazard, left, right), value);
    }

    public static Assessment without(Assessment assessment, Predicate<Cell> dropped) {
        return assessment.withJudgements(assessment.judgements().stream()
                .filter(j -> !dropped.test(j.cell()))
                .toList());
    }

    public static Assessment withExpertWeights(Assessment assessment, Double... weights) {
        return assessment.withExperts(IntStream.range(0, weights.length)
                .mapToObj(i -> assessment.experts().get(i).withWeight(weights[i]))
                .toList());
    }

    public static Assessment withCriterionWeights(Assessment assessment, Double... weights) {
        return assessment.withCriteria(IntStream.range(0, weights.length)
                .mapToObj(i ->
                        assessment.criteria().get(i).withWeight(weights[i] == null ? null : Triangle.crisp(weights[i])))
                .toList());
    }

    /** Replaces the scale of one criterion. */
    public static Assessment withTerms(Assessment assessment, String criterion, Term... terms) {
        return assessment.withCriteria(assessment.criteria().stream()
                .map(c -> c.id().equals(criterion)
                        ? new Criterion(
                                c.id(), c.name(), c.weight(), c.likelihood(), c.casualty(), c.lowers(), List.of(terms))
                        : c)
                .toList());
    }
}
