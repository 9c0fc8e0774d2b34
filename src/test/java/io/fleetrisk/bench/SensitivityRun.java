package io.fleetrisk.bench;

import static io.fleetrisk.bench.Rig.say;

import io.fleetrisk.analysis.Comparison;
import io.fleetrisk.analysis.Sensitivity;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.risk.OfflineVessel;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.risk.evidence.Study;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code rank --compare --sensitivity} computes, for each shipped assessment grown to 500 hazards and ten experts. */
public final class SensitivityRun {
    private static final int HAZARDS = 500;
    private static final int EXPERTS = 10;

    private SensitivityRun() {}

    public static void main(String[] args) {
        for (Assessment shipped : ModelFiles.read(Path.of("config")).assessments()) {
            Assessment assessment = grown(shipped);
            long start = System.nanoTime();
            Study study = Study.of(assessment);
            Ranking ranking = new OfflineVessel(assessment, "ship", Instant.now()).ranking();
            int baselines = Comparison.of(study, ranking, 1).baselines().size();
            int ranked = Sensitivity.of(study, ranking, 1).hazards().size();
            say("%-14s %5.1f s for %d hazards, %,d judgements and %d baselines"
                    .formatted(
                            assessment.method(),
                            (System.nanoTime() - start) / 1e9,
                            ranked,
                            assessment.judgements().size(),
                            baselines));
        }
    }

    /** Each new expert answers for each new hazard as one of the panel did for one of the old, chosen at random. */
    private static Assessment grown(Assessment shipped) {
        Random random = new Random(1);
        List<List<Judgement>> answers = List.copyOf(shipped.judgements().stream()
                .filter(judgement -> hazardOf(judgement.cell()) != null)
                .collect(Collectors.groupingBy(
                        judgement -> judgement.cell().expert() + " " + hazardOf(judgement.cell()),
                        TreeMap::new,
                        Collectors.toList()))
                .values());
        List<Hazard> hazards = new ArrayList<>();
        List<Judgement> judgements = new ArrayList<>();
        for (int h = 0; h < HAZARDS; h++) {
            Double rate = shipped.hazards().get(0).rate() == null ? null : random.nextDouble(0.1, 3);
            Hazard hazard = new Hazard("H" + h, "Hazard " + h, null, null, rate, null, List.of());
            hazards.add(hazard);
            for (int e = 0; e < EXPERTS; e++) {
                for (Judgement answer : answers.get(random.nextInt(answers.size()))) {
                    Revision cell = Revision.of(answer.cell(), "", Instant.EPOCH);
                    judgements.add(new Judgement(
                            Cell.of("E" + e, hazard.id(), cell.criterion(), cell.left(), cell.right()),
                            answer.value()));
                }
            }
        }
        return shipped.withJudgements(judgements)
                .withHazards(hazards)
                .withExperts(IntStream.range(0, EXPERTS)
                        .mapToObj(e -> Expert.of("E" + e))
                        .toList());
    }

    private static String hazardOf(Cell cell) {
        return Revision.of(cell, "", Instant.EPOCH).hazard();
    }
}
