package io.fleetrisk.server;

import static io.fleetrisk.server.Outputs.LNG;
import static io.fleetrisk.server.Outputs.NOW;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.model.Level;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.server.views.Readiness;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RiskMetricsTest {
    private static final String THIS_HOUR = "window_vessels_reporting{assessment=lng-transfer,hazard=S17,size=1h}";

    /** By series, without the prefix and the quotes. */
    private static Map<String, Double> scrape(Stage stage) {
        return stage.client
                .get("/metrics")
                .text()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line ->
                        line.replaceFirst("^fleetrisk_", "").replace("\"", "").split(" ", -1))
                .collect(toMap(parts -> parts[0], parts -> Double.parseDouble(parts[1])));
    }

    @Test
    void theGaugesDescribeTheFleet() {
        try (Stage stage = Stage.loaded(null)) {
            stage.put(Outputs.alert("alpha~1", Alert.State.CLEARED, NOW));

            Map<String, Double> metrics = scrape(stage);

            assertThat(metrics)
                    .containsEntry("ready", 1.0)
                    .containsEntry("hazard_vessels{assessment=lng-transfer,hazard=S17,level=low}", 1.0)
                    .containsEntry("hazard_vessels{assessment=lng-transfer,hazard=S17,level=medium}", 1.0)
                    .containsEntry("priority_risk_index{assessment=lng-transfer,hazard=S17,vessel=bravo}", 0.47)
                    .containsEntry("open_alerts{level=medium,state=open,type=hazard}", 1.0)
                    .containsEntry("signals{assessment=lng-transfer,status=live}", 1.0)
                    .containsEntry("vessels_by_data_status{status=never}", 1.0)
                    .containsEntry(THIS_HOUR, 2.0);
            assertThat(metrics.get("vessel_risk_index{vessel=bravo}"))
                    .isCloseTo(0.473, within(0.0005))
                    .isEqualTo(metrics.get("hazard_max_risk_index{assessment=lng-transfer,hazard=S17}"));
        }
    }

    @Test
    void anAlertThatClearedUnseenIsCountedByItsPriority() {
        try (Stage stage = Stage.loaded(null)) {
            stage.put(Outputs.alert("alpha~2", "S2", Level.CRITICAL, Alert.State.CLEARED, false, NOW.minusSeconds(90)));
            stage.put(Outputs.alert("alpha~1", Alert.State.ACKNOWLEDGED, NOW));

            assertThat(scrape(stage))
                    .containsEntry("unseen_alerts{priority=critical,type=hazard}", 1.0)
                    .containsEntry("unseen_alerts{priority=medium,type=hazard}", 1.0)
                    .containsEntry("seen_alerts{priority=medium,type=hazard}", 1.0)
                    .containsEntry("oldest_unseen_alert_seconds{priority=critical,type=hazard}", 90.0)
                    .containsEntry("worklist_items{priority=medium,type=hazard}", 2.0)
                    .containsEntry(
                            "worklist_position{assessment=lng-transfer,hazard=S2,priority=critical,seen=false,type=hazard,vessel=alpha}",
                            1.0)
                    .containsEntry("open_alerts{level=medium,state=open,type=hazard}", 1.0);
        }
    }

    @Test
    void theCurrentWindowMovesOnWithTheClock() {
        try (Stage stage = Stage.loaded(null)) {
            stage.now = NOW.plusSeconds(1_800);

            assertThat(scrape(stage)).containsEntry(THIS_HOUR, 0.0);
        }
    }

    @Test
    void theSeriesExistAtZeroUntilTheFleetIsLoaded() {
        try (Stage stage = Stage.loaded(null)) {
            stage.feed = Readiness.Feed.BEHIND;
            Map<String, Double> loading = scrape(stage);
            stage.feed = Readiness.Feed.CAUGHT_UP;

            assertThat(loading.values()).containsOnly(0.0);
            assertThat(scrape(stage).keySet())
                    .filteredOn(series -> !series.startsWith("priority_") && !series.startsWith("worklist_position"))
                    .containsExactlyInAnyOrderElementsOf(loading.keySet());
        }
    }

    @Test
    void onlyTheHighestThousandVesselsGetASeries() {
        try (Stage stage = Stage.fleetOf(1_005)) {
            stage.put(Outputs.ranking(LNG, "v1004", 0.8));

            Map<String, Double> metrics = scrape(stage);

            assertThat(metrics.keySet())
                    .filteredOn(series -> series.startsWith("vessel_risk_index"))
                    .hasSize(1_000)
                    .contains("vessel_risk_index{vessel=v1004}");
            assertThat(metrics).containsEntry("vessels_omitted", 5.0);
        }
    }
}
