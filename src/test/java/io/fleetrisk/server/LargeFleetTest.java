package io.fleetrisk.server;

import static io.fleetrisk.server.Outputs.LNG;
import static io.fleetrisk.server.Outputs.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.evidence.Study;
import io.fleetrisk.risk.fleet.RisingHazards;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.risk.watch.Shelf;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What lets a fleet be larger than its lists. */
class LargeFleetTest {
    private static final int VESSELS = 2_100;

    @AutoClose
    private final Stage stage = Stage.fleetOf(VESSELS);

    private JsonNode get(String route) {
        return stage.client.get("/api/v1/" + route).json();
    }

    private static List<String> ids(JsonNode list) {
        return list.valueStream().map(line -> line.get("id").asText()).toList();
    }

    private void trouble() {
        stage.put(Outputs.alert("v2099~1", "S17", Level.CRITICAL, Alert.State.OPEN, false, NOW));
        stage.put(Outputs.alert("v2099~2", "S1", Level.HIGH, Alert.State.CLEARED, false, NOW));
        stage.put(Outputs.alert("v900~1", "S17", Level.LOW, Alert.State.ACKNOWLEDGED, true, NOW));
        stage.put(Outputs.ranking(LNG, "v700", 0.7));
    }

    @Test
    void aLimitKeepsTheMostUrgentVesselsAndTheTotalsOfAll() {
        trouble();

        assertThat(ids(get("vessels?limit=2").get("vessels"))).containsExactly("v900", "v2099");
        assertThat(ids(get("vessels?limit=5").get("vessels"))).containsExactly("v0", "v1", "v700", "v900", "v2099");
        assertThat(ids(get("vessels?limit=2&search=ETOILE+209").get("vessels"))).containsExactly("v209", "v2099");
        assertThat(get("vessels?limit=0&search=nothing").toString()).isEqualTo("""
                        {"totals":{"vessels":2100,"withUnseen":1,"unseen":2,"unseenPriority":"critical","shelves":0,"shelved":0},"vessels":[]}""");
    }

    @Test
    void aLimitKeepsTheFirstAlertsAndCountsAll() {
        trouble();
        JsonNode first = get("alerts?state=all&limit=2");

        assertThat(ids(first.get("alerts"))).containsExactly("v2099~1", "v2099~2");
        assertThat(first.get("total").asInt()).isEqualTo(3);
        assertThat(get("alerts").get("unseen").toString()).isEqualTo("[\"v2099~1\"]");
        assertThat(ids(get("alerts?state=missed").get("alerts"))).containsExactly("v2099~2");
    }

    @Test
    void theIndexGivesTheHeadOfTheWholeListThroughAnyChanges() {
        Random random = new Random(5);
        Map<String, Ranking> rankings = new HashMap<>();
        Study study = Study.of(LNG);
        for (int change = 0; change < 600; change++) {
            String vessel = "v" + random.nextInt(25);
            Instant time = stage.now.minusSeconds(random.nextInt(3));
            switch (random.nextInt(5)) {
                case 0, 1 -> {
                    rankings.put(vessel, Outputs.ranking(LNG, vessel, 0.2 + 0.15 * random.nextInt(5)));
                    stage.put(rankings.get(vessel));
                }
                case 2, 3 -> {
                    Alert.State state = random.nextInt(3) == 0 ? Alert.State.OPEN : Alert.State.CLEARED;
                    int kind = random.nextInt(3);
                    stage.put(Outputs.alert(
                            vessel + "~" + kind,
                            kind == 0 ? null : "S" + (15 + kind),
                            List.of(Level.values()).get(random.nextInt(4)),
                            state,
                            random.nextBoolean(),
                            time));
                }
                default -> {
                    stage.now = stage.now.plus(Duration.ofHours(random.nextInt(30)));
                    String id = vessel + "~s";
                    stage.views
                            .shelves()
                            .put(
                                    id,
                                    random.nextBoolean()
                                            ? null
                                            : new Shelf(id, vessel, null, null, time, Instant.MAX, "dock", "watch"));
                }
            }
            int limit = random.nextInt(40);
            Stream<WorklistItem> rising = rankings.values().stream()
                    .filter(ranking ->
                            stage.views.shelves().on(ranking.vesselId()).isEmpty())
                    .flatMap(ranking -> RisingHazards.described(ranking, study).stream());

            assertThat(Worklist.merge(List.of(stage.views.worklist().first(id -> true, limit, stage.now)), limit))
                    .as("after change %d", change)
                    .isEqualTo(
                            Worklist.of(stage.views.alerts().all().stream(), rising, item -> true, stage.now, limit));
        }
    }

    @Test
    void theConsoleListsTheMostUrgentAndFindsAndOpensAnyOther() {
        try (Browser browser = Browser.startOrSkip()) {
            browser.open(stage.client.url("/"));
            browser.awaitText(".tally", "0 with unseen alerts", "2,100 in the fleet");
            browser.awaitText(".heat", "Only the most urgent", "of 500");

            trouble();
            browser.awaitText(".heat tbody tr", "Étoile 2099");
            browser.awaitText(".worklist li", "critical", "Étoile 2099");
            browser.awaitText("#nav .badge", "2");
            browser.find("#search").sendKeys("etoile 1234");
            browser.awaitText(".heat tbody tr", "Étoile 1234");
            browser.script("location.hash = '#/alerts'");
            browser.awaitText("#alerts", "Étoile 2099", "Étoile 900");
            browser.script("location.hash = '#/vessel/v1777'");
            browser.awaitText("#page h1", "Étoile 1777");
            browser.awaitText("#ranking", "Clogged filter");
        }
    }
}
