package io.fleetrisk.analysis;

import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Levels;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.UnratedHazard;
import io.fleetrisk.risk.evidence.Remarks;
import io.fleetrisk.risk.evidence.Study;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which ratings, weights and readings produced a ranking.
 *
 * @param options every option of the method, with the value in force
 * @param expertWeights normalised, by id
 * @param criterionWeights normalised, by id; empty where the method weighs no criteria
 * @param hazards in rank order
 * @param tables the paper's intermediate tables, under this vessel's evidence
 */
public record Explanation(
        String vesselId,
        String assessment,
        String method,
        String modelVersion,
        Instant time,
        Map<String, String> options,
        double gain,
        Levels levels,
        Map<String, Double> expertWeights,
        Map<String, Double> criterionWeights,
        List<Movement> hazards,
        List<Testimony> judgements,
        List<Table> tables,
        List<UnratedHazard> unrated,
        List<String> warnings) {

    /**
     * How far a hazard stands from its baseline. The baseline is absent if only live judgements rate the hazard.
     *
     * @param byJudgements {@code judgedIndex − baselineIndex}
     * @param byEvidence {@code riskIndex − judgedIndex}
     * @param expected what each learned signal should read, by its id
     */
    public record Movement(
            String id,
            String name,
            @Nullable Integer baselineRank,
            int rank,
            @Nullable Double baselineIndex,
            double judgedIndex,
            double riskIndex,
            @Nullable Double byJudgements,
            double byEvidence,
            double condition,
            double fleetExperience,
            double lift,
            List<SignalEvidence> evidence,
            List<String> reasons,
            Map<String, Double> expected) {

        private static Movement of(RankedHazard hazard, @Nullable Integer baselineRank) {
            Double baseline = hazard.baselineIndex();
            return new Movement(
                    hazard.id(),
                    hazard.name(),
                    baselineRank,
                    hazard.rank(),
                    baseline,
                    hazard.judgedIndex(),
                    hazard.riskIndex(),
                    baseline == null ? null : hazard.judgedIndex() - baseline,
                    hazard.riskIndex() - hazard.judgedIndex(),
                    hazard.condition(),
                    hazard.fleetExperience(),
                    hazard.lift(),
                    hazard.evidence(),
                    hazard.reasons(),
                    Remarks.expected(hazard));
        }
    }

    /**
     * What an expert said. A rating has a criterion; a comparison has left and right.
     *
     * @param revisedAt the time of a live judgement; absent for one from the model's files
     * @param replaces the baseline value that a live judgement overrides
     */
    public record Testimony(
            String expert,
            @Nullable String hazard,
            @Nullable String criterion,
            @Nullable String left,
            @Nullable String right,
            String value,
            @Nullable Instant revisedAt,
            @Nullable String replaces) {

        private static Testimony of(Judgement judgement, @Nullable Instant revisedAt, @Nullable Judgement baseline) {
            String value = judgement.value();
            String replaces = null;
            if (revisedAt != null && baseline != null) {
                replaces = baseline.value() + (baseline.cell().equals(judgement.cell()) ? "" : " in the mirror cell");
            }
            if (judgement.cell() instanceof Cell.Rating cell) {
                return new Testimony(
                        cell.expert(), cell.hazard(), cell.criterion(), null, null, value, revisedAt, replaces);
            }
            Cell.Pair cell = (Cell.Pair) judgement.cell();
            return new Testimony(
                    cell.expert(), cell.hazard(), null, cell.left(), cell.right(), value, revisedAt, replaces);
        }
    }

    /** Explains a ranking that was made from this version of the assessment. */
    public static Explanation of(Assessment assessment, Ranking ranking) {
        return of(Study.of(assessment), ranking);
    }

    /** As {@link #of(Assessment, Ranking)}, without aggregating the baseline again. */
    public static Explanation of(Study study, Ranking ranking) {
        Assessment assessment = study.assessment();
        Basis basis = new Basis(study, ranking);
        Map<String, Integer> baselineRanks = Standings.of(
                        assessment,
                        study.baseline().score(new double[assessment.hazards().size()]))
                .ranks();
        Map<String, String> options = new TreeMap<>(assessment.options());
        study.method().typedOptions().forEach(option -> options.putIfAbsent(option.key(), option.textIn(assessment)));
        return new Explanation(
                ranking.vesselId(),
                ranking.assessment(),
                ranking.method(),
                ranking.modelVersion(),
                ranking.time(),
                options,
                assessment.gain(),
                assessment.levels(),
                basis.panel().expertWeights(),
                basis.panel().criterionWeights(),
                ranking.hazards().stream()
                        .map(hazard -> Movement.of(hazard, baselineRanks.get(hazard.id())))
                        .toList(),
                testimonies(assessment, basis.assessment(), ranking),
                basis.panel().explain(Study.lifts(ranking, study.assessment())),
                ranking.unrated(),
                ranking.warnings());
    }

    private static List<Testimony> testimonies(Assessment baseline, Assessment revised, Ranking ranking) {
        Map<Cell, Instant> times = new HashMap<>();
        ranking.revisions()
                .forEach(revision -> times.put(revision.toJudgement().cell().canonical(), revision.time()));
        Map<Cell, Judgement> original = new HashMap<>();
        baseline.judgements().forEach(judgement -> original.put(judgement.cell().canonical(), judgement));
        return revised.judgements().stream()
                .map(judgement -> Testimony.of(
                        judgement,
                        times.get(judgement.cell().canonical()),
                        original.get(judgement.cell().canonical())))
                .toList();
    }
}
