package io.fleetrisk.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One risk study: a method, criteria, a panel, hazards, and the baseline judgements.
 *
 * @param options the method's own settings, such as {@code fusion}
 * @param judgements ratings and comparisons, at most one for each cell
 * @param gain the lift that full evidence gives
 * @param context signals that bear on no hazard, but say what the ship is doing
 */
public record Assessment(
        String id,
        String name,
        String method,
        Map<String, String> options,
        List<Criterion> criteria,
        List<Expert> experts,
        List<Hazard> hazards,
        List<Judgement> judgements,
        List<BeliefRule> rules,
        double gain,
        Levels levels,
        List<Signal> context) {
    public static final double DEFAULT_GAIN = 0.5;

    public Assessment {
        Names.requireId("assessment", id);
        Names.requireLength("name", name, Limits.TEXT_LENGTH);
        Quantities.requireFraction("gain", gain);
        options = Collections.unmodifiableSortedMap(new TreeMap<>(options));
        criteria = members("criterion", "criteria", criteria, Criterion::id, Limits.CRITERIA);
        experts = members("expert", "experts", experts, Expert::id, Limits.EXPERTS);
        hazards = members("hazard", "hazards", hazards, Hazard::id, Limits.HAZARDS);
        Quantities.requireAtMost(
                Limits.SIGNALS_PER_ASSESSMENT,
                "signals",
                context.size()
                        + hazards.stream().mapToInt(h -> h.signals().size()).sum());
        context = List.copyOf(context);
        judgements = List.copyOf(judgements);
        rules = List.copyOf(rules);
        Set<Cell> judged = new HashSet<>();
        for (Judgement judgement : judgements) {
            if (!judged.add(judgement.cell().canonical())) {
                throw new InvalidInputException(judgement.cell() + " is judged twice");
            }
        }
    }

    /** An assessment with no context signals. */
    public Assessment(
            String id,
            String name,
            String method,
            Map<String, String> options,
            List<Criterion> criteria,
            List<Expert> experts,
            List<Hazard> hazards,
            List<Judgement> judgements,
            List<BeliefRule> rules,
            double gain,
            Levels levels) {
        this(id, name, method, options, criteria, experts, hazards, judgements, rules, gain, levels, List.of());
    }

    /** Every listing of a signal, the context first. */
    public Stream<Signal> listings() {
        return Stream.concat(context.stream(), hazards.stream().flatMap(hazard -> hazard.signals().stream()));
    }

    /** An assessment with the default options, gain and levels. */
    public static Assessment of(
            String id,
            String method,
            List<Criterion> criteria,
            List<Expert> experts,
            List<Hazard> hazards,
            List<Judgement> judgements) {
        return new Assessment(
                id,
                id,
                method,
                Map.of(),
                criteria,
                experts,
                hazards,
                judgements,
                List.of(),
                DEFAULT_GAIN,
                Levels.DEFAULT);
    }

    private static <T> List<T> members(String kind, String plural, List<T> members, Function<T, String> id, int limit) {
        if (members.isEmpty()) {
            throw new InvalidInputException("an assessment needs at least one " + kind);
        }
        Quantities.requireAtMost(limit, plural, members.size());
        Names.requireDistinct(kind, members.stream().map(id).toList());
        return List.copyOf(members);
    }

    public Assessment withOptions(Map<String, String> changed) {
        return new Assessment(
                id, name, method, changed, criteria, experts, hazards, judgements, rules, gain, levels, context);
    }

    public Assessment withCriteria(List<Criterion> changed) {
        return new Assessment(
                id, name, method, options, changed, experts, hazards, judgements, rules, gain, levels, context);
    }

    public Assessment withExperts(List<Expert> changed) {
        return new Assessment(
                id, name, method, options, criteria, changed, hazards, judgements, rules, gain, levels, context);
    }

    public Assessment withHazards(List<Hazard> changed) {
        return new Assessment(
                id, name, method, options, criteria, experts, changed, judgements, rules, gain, levels, context);
    }

    public Assessment withJudgements(List<Judgement> changed) {
        return new Assessment(
                id, name, method, options, criteria, experts, hazards, changed, rules, gain, levels, context);
    }

    /** This assessment with each revision in place of the baseline judgement of its cell. */
    public Assessment revised(Collection<Judgement> revisions) {
        Map<Cell, Judgement> cells = new LinkedHashMap<>();
        Stream.concat(judgements.stream(), revisions.stream())
                .forEach(judgement -> cells.put(judgement.cell().canonical(), judgement));
        return withJudgements(List.copyOf(cells.values()));
    }

    /** A digest of the content. It does not depend on how the files were saved, nor on the order of the judgements. */
    public String version() {
        List<String> rows = judgements.stream()
                .map(j -> j.cell() + "=" + j.value())
                .sorted()
                .toList();
        List<String> listed = hazards.stream().map(Hazard::content).toList();
        List<String> panel = experts.stream().map(Expert::content).toList();
        String content = List.of(name, method, options, criteria, panel, listed, rows, rules, gain, levels)
                + (context.isEmpty()
                        ? ""
                        : "context=" + context.stream().map(Signal::content).toList());
        return HexFormat.of().formatHex(Digests.sha256(content.getBytes(UTF_8)), 0, 6);
    }
}
