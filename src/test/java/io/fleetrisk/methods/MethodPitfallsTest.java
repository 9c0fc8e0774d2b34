package io.fleetrisk.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.analysis.Concordance;
import io.fleetrisk.analysis.Sensitivity;
import io.fleetrisk.cli.Run;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.risk.OfflineVessel;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Study;
import io.fleetrisk.risk.fleet.RisingHazards;
import io.fleetrisk.risk.fleet.WorklistItem;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a method's arithmetic is right and its result would still mislead. */
class MethodPitfallsTest {
    private static final Path FOLDER = Path.of("src/test/resources/faults/methods");
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");
    private static final Assessment DILUTION = AssessmentFiles.read(FOLDER.resolve("2-topsis-dilution"));
    private static final Assessment IGNORED_PAIR = AssessmentFiles.read(FOLDER.resolve("3-ahp-ignored-pair"));

    private static Ranking ranking(Assessment assessment) {
        return new OfflineVessel(assessment, "v", NOW).ranking();
    }

    @Test
    void topsisKeepsThePapersOrderAndWarnsOfAHazardWithNoConsequence() {
        Ranking ranking = ranking(DILUTION);

        assertThat(ranking.hazards()).extracting(RankedHazard::id).containsExactly("blank", "scratch", "deaths");
        assertThat(ranking.warnings())
                .singleElement()
                .asString()
                .startsWith("hazard blank: every consequence is blank");
        assertThat(Run.of("rank", FOLDER.resolve("2-topsis-dilution")).out())
                .containsPattern("3 +deaths .* 4 +5 +critical")
                .contains("! 100 deaths once in 100 ship-years (deaths, rank 3, level medium)");
    }

    @Test
    void aConsequenceOfNoneIsNotBlankButOneFromAnExpertWithNoSayIs() {
        Assessment none = DILUTION.revised(List.of(Cases.rating("E1", "blank", "H", "0")));
        Assessment unheard = DILUTION.withExperts(
                        List.of(Expert.of("E1").withWeight(1.0), Expert.of("E2").withWeight(0.0)))
                .revised(List.of(Cases.rating("E2", "blank", "H", "5")));

        assertThat(ranking(none).warnings()).isEmpty();
        assertThat(ranking(unheard).warnings()).singleElement().asString().startsWith("hazard blank:");
    }

    /** The versions are those that release 1 prints. */
    @Test
    void aWarningLeavesTheModelsVersionAlone() {
        assertThat(ranking(DILUTION).modelVersion()).isEqualTo("8b4a8b7f4b2a");
        assertThat(ranking(IGNORED_PAIR).modelVersion()).isEqualTo("57cf8c47e1a7");
    }

    /** Two equalities are (0.45, 0.45) each, from which eq. 14 makes 0.45²/(0.45² + 0.55²) = 0.40. */
    @Test
    void ahpWarnsThatItOverrulesTheFirstCategoryAgainstTheLast() {
        Ranking ranking = ranking(IGNORED_PAIR);

        assertThat(ranking.hazards()).extracting(RankedHazard::rank).containsOnly(1);
        assertThat(ranking.warnings())
                .filteredOn(warning -> warning.contains("is not used"))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .contains("rarely-fatal: C1 against I2 is given as <0.00, 0.90>", "imply <0.40, 0.40>"),
                        second -> assertThat(second).contains("mostly-fatal: C1 against I2 is given as <0.90, 0.00>"));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, false",
        "1, 1, 2, false",
        "1, 1, 3, true",
        "3, 3, 9, false",
        "3, 3, 5, false",
        "3, 3, 1, true",
        "3, 3, 1/3, true",
        "9, 9, 2, true",
        "1/3, 1/3, 1/9, false"
    })
    void onlyAnOuterPairThatContradictsTheRestIsWarnedOf(String first, String second, String outer, boolean warned) {
        Assessment assessment = IGNORED_PAIR.withJudgements(List.of(
                Cases.pair("E1", "rarely-fatal", "C1", "I1", first),
                Cases.pair("E1", "rarely-fatal", "I1", "I2", second),
                Cases.pair("E1", "rarely-fatal", "C1", "I2", outer)));

        assertThat(ranking(assessment).warnings().stream().anyMatch(warning -> warning.contains("is not used")))
                .isEqualTo(warned);
    }

    /** Among many categories one pair is too small a part of the distance to make the relation inconsistent. */
    @Test
    void theOuterPairIsWarnedOfEvenWhereTheRelationPassesAsConsistent() {
        List<Criterion> categories = IntStream.range(0, 8)
                .mapToObj(i -> new Criterion("K" + i, "K" + i, null, false, i == 0, false, List.of()))
                .toList();
        List<Judgement> pairs = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            for (int j = i + 1; j < 8; j++) {
                pairs.add(Cases.pair("E1", "rarely-fatal", "K" + i, "K" + j, j - i == 7 ? "9" : "<0.5, 0.5>"));
            }
        }

        assertThat(ranking(IGNORED_PAIR.withCriteria(categories).withJudgements(pairs))
                        .warnings())
                .singleElement()
                .asString()
                .contains("K0 against K7", "is not used");
    }

    @Test
    void anExpertWithNoWeightHasNoPartInKendallsW() {
        Path folder = FOLDER.resolve("4-kendall-zero-weight");
        Assessment assessment = AssessmentFiles.read(folder);

        Concordance concordance =
                Sensitivity.of(Study.of(assessment), ranking(assessment), 1).concordance();

        assertThat(concordance.kendallW()).isEqualTo(1);
        assertThat(concordance.experts()).isEqualTo(2);
        assertThat(Run.of("rank", folder, "--sensitivity").out())
                .contains("Kendall's W is 1.000 over 2 experts", "Expert E3 has no weight")
                .doesNotContain("good");
    }

    @Test
    void anAlarmCanLowerItsMultimooraRankButRaisesItsIndexAndPutsItOnTheWorklist() throws IOException {
        Path folder = FOLDER.resolve("5-multimoora-alarm-lowers-rank");
        Assessment assessment = AssessmentFiles.read(folder);
        Ranking alarmed = Json.MAPPER.readValue(
                Run.of("rank", folder, "--conditions", FOLDER.resolve("5-alarm.ndjson"), "--format", "json")
                        .out(),
                Ranking.class);

        assertThat(ranking(assessment).hazards()).extracting(RankedHazard::id).containsExactly("C", "A", "B");
        assertThat(alarmed.hazards()).extracting(RankedHazard::id).containsExactly("C", "B", "A");
        // A lift of 0.5 takes the likelihood from 0.5 to 0.75, at a weight of a third.
        RankedHazard lifted = alarmed.hazards().get(2);
        assertThat(lifted.riskIndex() - lifted.baselineIndex()).isCloseTo(0.25 / 3, within(1e-9));
        assertThat(RisingHazards.described(alarmed, Study.of(assessment)))
                .extracting(WorklistItem::hazard)
                .containsExactly("A");
        assertThat(Run.of("rank", folder, "--conditions", FOLDER.resolve("5-alarm.ndjson"))
                        .out())
                .contains("Evidence raised the risk index of A (rank 3, from 2)");
        assertThat(Run.of("rank", folder).out()).doesNotContain("Evidence raised");
    }
}
