package io.fleetrisk.formats.report;

import io.fleetrisk.analysis.Comparison;
import io.fleetrisk.analysis.Comparison.Baseline;
import io.fleetrisk.analysis.Sensitivity;
import io.fleetrisk.analysis.Sensitivity.HazardRanges;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.methods.Table;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.evidence.Remarks;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a ranking's evidence, its second opinions and its sensitivity. */
final class RankingTables {

    private record Reading(
            String hazard,
            SignalEvidence evidence,
            @Nullable Double expected,
            String remarks) {}

    private RankingTables() {}

    static List<String> detailKeys(Ranking ranking) {
        return ranking.hazards().stream()
                .flatMap(hazard -> hazard.details().keySet().stream())
                .filter(Remarks::isMethods)
                .distinct()
                .toList();
    }

    /** The signals that were heard from; the rest are named in the note. */
    static Table evidence(Ranking ranking) {
        List<Reading> all = new ArrayList<>();
        ranking.hazards()
                .forEach(hazard -> hazard.evidence()
                        .forEach(signal -> all.add(new Reading(
                                hazard.id(),
                                signal,
                                Remarks.expected(hazard).get(signal.signal()),
                                String.join("; ", Remarks.on(hazard, signal.signal()))))));
        ranking.unrated()
                .forEach(hazard ->
                        hazard.evidence().forEach(signal -> all.add(new Reading(hazard.id(), signal, null, ""))));
        Map<Boolean, List<Reading>> heard = all.stream()
                .collect(Collectors.partitioningBy(reading -> reading.evidence().status() != DataStatus.NEVER));
        String silent = heard.getOrDefault(false, List.of()).stream()
                .map(reading -> reading.evidence().signal())
                .distinct()
                .collect(Collectors.joining(", "));
        return new Columns<>(heard.getOrDefault(true, List.of()))
                .add("Hazard", Reading::hazard)
                .add("Signal", reading -> reading.evidence().signal())
                .addIfAny("Source", reading -> reading.evidence().source())
                .add("Reported", reading -> reported(reading.evidence()))
                .addIfAny("Expected", Reading::expected)
                .add("Degree", reading -> reading.evidence().degree())
                .add("Time", reading -> reading.evidence().time())
                .add("Status", reading -> reading.evidence().status())
                .addIfAny("Remark", Reading::remarks)
                .table(
                        "evidence",
                        "Evidence",
                        "A degree runs from 0 (normal) to 1 (alarm)."
                                + (silent.isEmpty() ? "" : " Never heard from: " + silent + "."));
    }

    private static String reported(SignalEvidence evidence) {
        Double value = evidence.value();
        if (value == null) {
            return Objects.toString(evidence.kind(), "");
        }
        double rounded = BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue();
        return (Numbers.format(rounded) + " " + Objects.toString(evidence.unit(), "")).strip();
    }

    static Table opinions(Ranking ranking, Comparison comparison, HazardTables hazards) {
        Columns<RankedHazard> columns = hazards.named(new Columns<>(ranking.hazards()), RankedHazard::id)
                .add("Rank", RankedHazard::rank);
        for (Baseline baseline : comparison.baselines()) {
            columns.add(baseline.name() + " rank", hazard -> baseline.ranks().get(hazard.id()))
                    .add("Its score", hazard -> baseline.scores().get(hazard.id()));
        }
        return columns.table(
                "opinions", "Second opinions", "The same judgements and evidence, ranked by simpler methods.");
    }

    static Table correlations(Comparison comparison) {
        return new Columns<>(comparison.baselines())
                .add("Method", Baseline::name)
                .add("Spearman", Baseline::spearman)
                .add("Kendall tau-b", Baseline::kendall)
                .table(
                        "correlations",
                        "Rank correlations",
                        "1 is the same order and -1 the reverse; empty where one side has no order.");
    }

    static List<String> notes(Comparison comparison) {
        return comparison.baselines().stream()
                .flatMap(baseline -> baseline.notes().stream().map(note -> baseline.name() + ": " + note))
                .toList();
    }

    static Table ranges(Sensitivity sensitivity, HazardTables hazards) {
        return hazards.named(new Columns<>(sensitivity.hazards()), HazardRanges::id)
                .add("Rank", HazardRanges::rank)
                .add("Expert left out", hazard -> range(hazard.expertLeftOut()))
                .add("Hazard left out", hazard -> range(hazard.hazardLeftOut()))
                .add("Weights perturbed", hazard -> range(hazard.weightsPerturbed()))
                .add("Overall", hazard -> range(hazard.overall()))
                .table(
                        "sensitivity",
                        "Sensitivity",
                        String.format(
                                Locale.ROOT,
                                "Each hazard's range of ranks. Weights were changed by up to %.0f%% in %d trials, with seed %d.",
                                100 * sensitivity.perturbation(),
                                sensitivity.trials(),
                                sensitivity.seed()));
    }

    private static String range(Sensitivity.Range range) {
        return range.from() + (range.from() == range.to() ? "" : " to " + range.to());
    }

    static List<String> notes(Sensitivity sensitivity) {
        Stream<String> concordance = Stream.ofNullable(sensitivity.concordance())
                .map(panel -> String.format(
                        Locale.ROOT,
                        "Kendall's W is %.3f over %d experts and %d hazards (%s); 0 is no agreement on their order, and 1 is full agreement.",
                        panel.kendallW(),
                        panel.experts(),
                        panel.hazards(),
                        panel.pValue() < 0.001 ? "p < 0.001" : "p = " + CellText.show(panel.pValue())));
        return Stream.concat(concordance, sensitivity.notes().stream()).toList();
    }
}
