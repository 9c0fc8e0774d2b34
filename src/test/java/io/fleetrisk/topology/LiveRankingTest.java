package io.fleetrisk.topology;

import static io.fleetrisk.topology.Fleets.FILTER;
import static io.fleetrisk.topology.Fleets.LNG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.fleet.Priority;
import io.fleetrisk.stream.OutputFormat;
import io.fleetrisk.stream.Topics;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LiveRankingTest {
    private static final String KEY = "ship/" + LNG;
    private static final Cell P17 = new Cell.Rating("panel", "S17", "P");

    private final DrivenFleet fleet = new DrivenFleet(Fleets.of(Fleets.lng(), "ship"));

    @AfterEach
    void close() {
        fleet.close();
    }

    private static JsonNode expected() throws IOException {
        return Json.MAPPER.readTree(
                Fleets.CASES.resolve(LNG).resolve("expected.json").toFile());
    }

    @Test
    void withNoEventsTheTopicHoldsElsayedTable10() throws IOException {
        Ranking ranking = fleet.settle().rankings().get(KEY);

        JsonNode table = expected().at("/published/tables10and11");
        assertThat(ranking.dataStatus()).isEqualTo(DataStatus.NEVER);
        assertThat(ranking.hazards())
                .hasSize(18)
                .isSortedAccordingTo(Comparator.comparingInt(RankedHazard::rank))
                .allSatisfy(hazard -> {
                    assertThat(hazard.score())
                            .isCloseTo(table.get(hazard.id()).get("closeness").asDouble(), within(5e-5));
                    assertThat(hazard.rank())
                            .isEqualTo(table.get(hazard.id()).get("rank").asInt());
                });
    }

    @Test
    void aCloggedFilterLiftsItsHazardAndSaysWhy() throws IOException {
        Outputs outputs = fleet.read("ship", FILTER, 0.8);

        JsonNode lifted = expected().at("/computed/withCargoFilterAt0.8bar");
        assertThat(outputs.rankings().get(KEY).hazards()).hasSize(18).allSatisfy(hazard -> {
            assertThat(hazard.score())
                    .isCloseTo(lifted.get(hazard.id()).get("score").asDouble(), within(1e-5));
            assertThat(hazard.riskIndex())
                    .isCloseTo(lifted.get(hazard.id()).get("riskIndex").asDouble(), within(1e-5));
        });
        RankedHazard filter = outputs.hazard(KEY, "S17");
        assertThat(filter.lift()).isEqualTo(0.5);
        assertThat(filter.baselineIndex()).isCloseTo(0.273333, within(1e-5));
        assertThat(filter.reasons()).containsExactly(FILTER + " reads 0.8 bar");
    }

    @Test
    void aReadingIsConvertedToTheSignalsUnit() {
        fleet.send(new ConditionEvent("ship", fleet.now(), FILTER, ConditionKind.READING, 50.0, "kPa", null));

        assertThat(fleet.settle().hazard(KEY, "S17").evidence())
                .extracting(SignalEvidence::value, SignalEvidence::degree)
                .containsExactly(tuple(0.5, 0.5));
    }

    @Test
    void aJudgementOverridesItsCellUntilItIsWithdrawn() {
        Instant first = fleet.now();
        RankedHazard revised = fleet.send(new JudgementEvent("ship", first, LNG, P17, "5"))
                .settle()
                .hazard(KEY, "S17");
        assertThat(revised.judgedIndex()).isCloseTo(0.273333 + 1.8 / 12, within(1e-5));
        assertThat(revised.baselineIndex()).isCloseTo(0.273333, within(1e-5));

        fleet.send(
                new JudgementEvent("ship", fleet.now(), LNG, P17, null),
                new JudgementEvent("ship", first, LNG, P17, "7"));

        assertThat(fleet.settle().hazard(KEY, "S17").judgedIndex()).isEqualTo(revised.baselineIndex());
        assertThat(fleet.settle().rankings().get(KEY).revisions()).isEmpty();
    }

    @Test
    void aSignalGoesStaleOnAnIdleTopicAndKeepsItsDegree() {
        fleet.read("ship", FILTER, 0.5);
        assertThat(fleet.after(Duration.ofMinutes(359)).rankings().get(KEY).dataStatus())
                .isEqualTo(DataStatus.LIVE);

        Outputs outputs = fleet.after(Duration.ofMinutes(2));

        assertThat(outputs.rankings().get(KEY).dataStatus()).isEqualTo(DataStatus.STALE);
        assertThat(outputs.hazard(KEY, "S17").condition()).isEqualTo(0.5);
        assertThat(outputs.priorities().get(LNG).priorities())
                .extracting(Priority::dataStatus)
                .containsOnly(DataStatus.STALE);
        assertThat(fleet.read("ship", FILTER, 0.5).rankings().get(KEY).dataStatus())
                .isEqualTo(DataStatus.LIVE);
    }

    @Test
    void readingsThatChangeNoDegreeOnlyRefreshTheEvidenceNowAndThen() {
        fleet.read("ship", FILTER, 0.1);
        double published = fleet.count("fleetrisk.rankings.published");
        Instant last = fleet.now().plusMillis(49);

        IntStream.range(0, 50)
                .forEach(i ->
                        fleet.send(ConditionEvent.reading("ship", fleet.now().plusMillis(i), FILTER, 0.15)));

        assertThat(fleet.after(Duration.ofSeconds(10))
                        .hazard(KEY, "S17")
                        .evidence()
                        .get(0)
                        .time())
                .isEqualTo(last);
        assertThat(fleet.count("fleetrisk.rankings.published")).isEqualTo(published + 1);
    }

    @Test
    void aSignalThatTheModelDoesNotUseIsCounted() {
        assertThat(fleet.read("ship", "galley/oven", 180).rejections()).isEmpty();
        assertThat(fleet.count("fleetrisk.events", "outcome", "unused")).isEqualTo(1);
    }

    @Test
    void outputIsJsonByASetting() {
        Topics topics = new Topics("fleetrisk", OutputFormat.JSON);
        try (DrivenFleet json = new DrivenFleet(Fleets.of(Fleets.lng(), "ship"), topics, DrivenFleet.ONE_PARTITION)) {
            assertThat(json.read("ship", FILTER, 0.8)).isEqualTo(fleet.read("ship", FILTER, 0.8));

            JsonNode first =
                    EventJson.parse(json.last(topics.rankings()).value()).at("/hazards/0");
            assertThat(first.get("level").asText()).isEqualTo("medium");
            assertThat(first.at("/evidence/0/time").asText()).isEqualTo("2026-03-10T12:20:02Z");
            assertThat(EventJson.parse(json.last(topics.windows()).value())
                            .get("size")
                            .asText())
                    .isIn("1h", "1d");
        }
    }
}
