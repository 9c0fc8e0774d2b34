package io.fleetrisk.formats.report;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.analysis.Explanation;
import io.fleetrisk.analysis.Explanation.Movement;
import io.fleetrisk.analysis.Explanation.Testimony;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.methods.Methods;
import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Term;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of an explanation. Those with no rows are left out. */
final class ExplanationTables {
    private ExplanationTables() {}

    /** Everything: what moved, the basis, and the method's steps. */
    static List<Table> all(Report report) {
        return Stream.of(
                        List.of(movements(report.explanation())),
                        basis(report),
                        report.explanation().tables())
                .flatMap(List::stream)
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    /** The weights in force and who said what. */
    static List<Table> basis(Report report) {
        return Stream.of(experts(report), criteria(report), terms(report), ratings(report), comparisons(report))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    static Table movements(Explanation explanation) {
        List<Movement> moved = explanation.hazards().stream()
                .filter(hazard -> hazard.lift() > 0 || !Objects.equals(hazard.baselineIndex(), hazard.riskIndex()))
                .toList();
        return new Columns<>(moved)
                .add("Hazard", Movement::id)
                .add("Baseline rank", Movement::baselineRank)
                .add("Rank", Movement::rank)
                .add("Baseline index", Movement::baselineIndex)
                .add("By judgements", Movement::byJudgements)
                .add("By evidence", Movement::byEvidence)
                .add("Risk index", Movement::riskIndex)
                .addIfAny("Why", hazard -> String.join("; ", hazard.reasons()))
                .table("movements", "Moves from the baseline", "What was added to each risk index that changed.");
    }

    private static Table experts(Report report) {
        return new Columns<>(report.assessment().experts())
                .add("Expert", Expert::id)
                .addIfAny("Name", expert -> expert.name().equals(expert.id()) ? null : expert.name())
                .addIfAny("Years", expert -> expert.years() == null ? null : Numbers.format(expert.years()))
                .add("Weight", expert -> report.explanation().expertWeights().get(expert.id()))
                .addIfAny("Hesitancy", Expert::hesitancy)
                .table("experts", "Panel", "The weights in force, normalised.");
    }

    private static Table criteria(Report report) {
        return new Columns<>(report.assessment().criteria())
                .add("Criterion", Criterion::id)
                .addIfAny("Name", criterion -> criterion.name().equals(criterion.id()) ? null : criterion.name())
                .addIfAny("Role", ExplanationTables::role)
                .addIfAny(
                        "Weight",
                        criterion -> report.explanation().criterionWeights().get(criterion.id()))
                .table("criteria", "Criteria", "The weights in force, normalised.");
    }

    private static String role(Criterion criterion) {
        if (criterion.likelihood()) {
            return "lifted by evidence";
        }
        return criterion.casualty() ? "casualty" : criterion.lowers() ? "lowers risk" : "";
    }

    /** The terms that the judgements use, where a code alone would tell the reader nothing. */
    private static Table terms(Report report) {
        Set<List<String>> used = report.explanation().judgements().stream()
                .map(one -> List.of(Objects.toString(one.criterion(), ""), one.value()))
                .collect(Collectors.toSet());
        List<Map.Entry<String, Term>> terms =
                Methods.named(report.assessment().method()).notation(report.assessment()).questions().stream()
                        .flatMap(question -> question.terms().stream()
                                .map(term -> Map.entry(Objects.toString(question.criterion(), ""), term)))
                        .filter(term -> used.contains(
                                List.of(term.getKey(), term.getValue().code())))
                        .distinct()
                        .toList();
        return new Columns<>(terms)
                .addIfAny("Criterion", Map.Entry::getKey)
                .add("Code", term -> term.getValue().code())
                .add("Term", term -> term.getValue().name())
                .add("Stands for", term -> term.getValue().value())
                .table("terms", "Terms used", "What the codes below mean.");
    }

    private static Table ratings(Report report) {
        Map<Cell, Testimony> said = new HashMap<>();
        for (Testimony one : report.explanation().judgements()) {
            if (one.criterion() != null) {
                said.put(new Cell.Rating(one.expert(), requireNonNull(one.hazard()), one.criterion()), one);
            }
        }
        Assessment assessment = report.assessment();
        List<Map.Entry<String, String>> rows = assessment.hazards().stream()
                .flatMap(hazard -> assessment.experts().stream().map(expert -> Map.entry(hazard.id(), expert.id())))
                .filter(row ->
                        assessment.criteria().stream().anyMatch(criterion -> said.containsKey(cell(row, criterion))))
                .toList();
        Columns<Map.Entry<String, String>> columns =
                new Columns<>(rows).add("Hazard", Map.Entry::getKey).add("Expert", Map.Entry::getValue);
        assessment
                .criteria()
                .forEach(criterion -> columns.add(criterion.id(), row -> value(said.get(cell(row, criterion)))));
        return columns.table("ratings", "Who rated what", "An empty cell was skipped.");
    }

    private static Cell cell(Map.Entry<String, String> hazardAndExpert, Criterion criterion) {
        return new Cell.Rating(hazardAndExpert.getValue(), hazardAndExpert.getKey(), criterion.id());
    }

    private static Table comparisons(Report report) {
        Map<List<String>, Map<String, Testimony>> byPair = new LinkedHashMap<>();
        for (Testimony one : report.explanation().judgements()) {
            if (one.left() != null && one.right() != null) {
                byPair.computeIfAbsent(
                                List.of(Objects.toString(one.hazard(), ""), one.left(), one.right()),
                                pair -> new HashMap<>())
                        .put(one.expert(), one);
            }
        }
        Columns<Map.Entry<List<String>, Map<String, Testimony>>> columns = new Columns<>(List.copyOf(byPair.entrySet()))
                .addIfAny("Hazard", row -> row.getKey().get(0))
                .add("Left", row -> row.getKey().get(1))
                .add("Right", row -> row.getKey().get(2));
        report.assessment()
                .experts()
                .forEach(expert -> columns.addIfAny(
                        expert.id(), row -> value(row.getValue().get(expert.id()))));
        return columns.table("comparisons", "Who compared what", "Left against right.");
    }

    private static String value(@Nullable Testimony testimony) {
        if (testimony == null) {
            return "";
        }
        return testimony.revisedAt() == null
                ? testimony.value()
                : testimony.value() + " (revised " + testimony.revisedAt() + ", was "
                        + Objects.toString(testimony.replaces(), "empty") + ")";
    }
}
