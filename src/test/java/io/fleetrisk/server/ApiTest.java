package io.fleetrisk.server;

import static io.fleetrisk.server.Outputs.LNG;
import static io.fleetrisk.server.Outputs.NOW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.WindowSize;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
    private static final String RANKING = "/api/v1/vessels/bravo/rankings/lng-transfer";

    @AutoClose
    private final Stage stage = Stage.loaded(null);

    private final Client client = stage.client;

    private List<String> values(String path, String field) {
        return client.get(path).json().findValuesAsText(field);
    }

    @Test
    void aRankingIsServedAsItWasPublished() {
        assertThat(client.get(RANKING).text()).isEqualTo(Json.text(Outputs.ranking(LNG, "bravo", 0.8)));
    }

    @Test
    void aVesselIsAlsoFoundByItsImoNumber() {
        assertThat(values("/api/v1/vessels/IMO9074729/rankings/lng-transfer", "vesselId"))
                .containsExactly("alpha");
    }

    @Test
    void theVesselListSaysWhatRoseAndHowFarTheDataCanBeTrusted() {
        JsonNode vessels = client.get("/api/v1/vessels").json().get("vessels");

        assertThat(vessels.at("/0/dataStatus").asText()).isEqualTo("never");
        assertThat(vessels.at("/0/rankings/0/mostRaised").isNull()).isTrue();
        assertThat(vessels.at("/1/dataStatus").asText()).isEqualTo("live");
        assertThat(vessels.at("/1/rankings/0/mostRaised/hazard").asText()).isEqualTo("S17");
        assertThat(vessels.at("/1/riskIndex").asDouble()).isCloseTo(0.473, within(0.0005));
        assertThat(vessels.at("/1/alerts").findValuesAsText("id")).containsExactly("bravo~1");
    }

    @Test
    void anExplanationHasTheMethodsTablesAndTheEvidence() {
        JsonNode explanation = client.get(RANKING + "/explain").json();

        assertThat(explanation.get("tables")).isNotEmpty();
        assertThat(explanation.findValuesAsText("degree")).contains("1.0");
    }

    @Test
    void aRankingFromAnotherModelIsNotExplainedWithThisOne() {
        client.get("/health/ready");
        stage.put(Outputs.ranking(LNG.withOptions(Map.of("normalise", "true")), "bravo"));

        Client.Answer answer = client.get(RANKING + "/explain");

        assertThat(answer.status()).isEqualTo(409);
        assertThat(answer.detail()).contains("this instance has version " + LNG.version());
    }

    @Test
    void aTombstoneRemovesItsRecord() {
        client.get("/health/ready");
        stage.views.rankings().put("bravo/lng-transfer", null);
        stage.views.alerts().put("bravo~1", null);
        stage.views.windows().put("lng-transfer/S17/1h/2026-12-18T10:00:00Z", null);

        assertThat(client.get(RANKING).status()).isEqualTo(503);
        assertThat(values("/api/v1/alerts?state=all", "id")).containsExactly("alpha~1");
        assertThat(client.get("/api/v1/vessels/bravo").json().get("alerts")).isEmpty();
        assertThat(values("/api/v1/fleet/windows", "start")).isEmpty();
    }

    @Test
    void anUnreadableRankingLeavesTheOtherVesselsAlone() {
        client.get("/health/ready");
        stage.views.rankings().put("alpha/lng-transfer", "not a ranking".getBytes(UTF_8));

        assertThat(values("/api/v1/vessels", "dataStatus")).containsExactly("never", "live", "live");
    }

    @Test
    void windowsComeOldestFirstInTheSizeAndSpanAskedFor() {
        stage.put(Outputs.window(WindowSize.HOUR, Instant.parse("2026-12-18T08:00:00Z"), 1));
        stage.put(Outputs.window(WindowSize.DAY, Instant.parse("2026-12-18T00:00:00Z"), 7));
        String windows = "/api/v1/fleet/windows?assessment=lng-transfer&hazard=S17";

        assertThat(values(windows, "start")).containsExactly("2026-12-18T08:00:00Z", "2026-12-18T10:00:00Z");
        assertThat(values(windows + "&size=1d", "vesselsReporting")).containsExactly("7");
        assertThat(values(windows + "&from=2026-12-18T12:00:00+02:00", "vesselsReporting"))
                .containsExactly("2");
        assertThat(values(windows + "&to=2026-12-18T10:00:00Z", "vesselsReporting"))
                .containsExactly("1");
        assertThat(values("/api/v1/fleet/windows?assessment=&hazard=&size=", "start"))
                .hasSize(2);
    }

    @Test
    void anAcknowledgedAlertIsStillOpenAndAClearedOneCanBeReadBack() {
        stage.put(Outputs.alert("alpha~1", Alert.State.CLEARED, NOW));
        stage.put(Outputs.alert("alpha~2", Alert.State.ACKNOWLEDGED, NOW));

        assertThat(values("/api/v1/alerts", "id")).containsExactly("bravo~1", "alpha~2");
        assertThat(values("/api/v1/alerts?state=unacknowledged", "id")).containsExactly("bravo~1");
        assertThat(values("/api/v1/alerts?state=ACKNOWLEDGED", "id")).containsExactly("alpha~2");
        assertThat(values("/api/v1/alerts?state=cleared", "id")).containsExactly("alpha~1");
        assertThat(values("/api/v1/alerts?state=all&vessel=9074729", "id")).containsExactly("alpha~2", "alpha~1");
        assertThat(client.get("/api/v1/alerts/alpha~1").json().get("history").findValuesAsText("action"))
                .containsExactly("raised");
    }

    @Test
    void anAcknowledgementCarriesWhoWhenAndTheNote() {
        Client.Answer answer =
                client.post("/api/v1/alerts/bravo~1/acknowledge", "{\"by\":\"watch\",\"note\":\"seen\"}");
        client.post("/api/v1/alerts/alpha%7E1/acknowledge", "");

        assertThat(answer.status()).isEqualTo(202);
        assertThat(stage.acknowledged)
                .containsExactly(
                        new Acknowledgement("bravo~1", NOW, "watch", "seen"),
                        new Acknowledgement("alpha~1", NOW, "local", ""));
    }

    @Test
    void aBadAcknowledgementIsRefusedAndNotPublished() {
        stage.put(Outputs.alert("alpha~1", Alert.State.CLEARED, NOW));
        String bravo = "/api/v1/alerts/bravo~1/acknowledge";

        assertThat(client.post("/api/v1/alerts/alpha~1/acknowledge", "").status())
                .isEqualTo(409);
        assertThat(client.post(bravo, " ".repeat(70_000)).status()).isEqualTo(413);
        assertThat(List.of("note=seen", "[]", "{\"by\":7}", "{\"note\":\"" + "x".repeat(2_001) + "\"}"))
                .allSatisfy(
                        body -> assertThat(client.post(bravo, body).status()).isEqualTo(400));
        assertThat(stage.acknowledged).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /api/v1/vessels/nobody/rankings/lng-transfer, 404, unknown vessel 'nobody'",
        "GET, /api/v1/vessels/alpha/rankings/lng-transfr, 404, did you mean 'lng-transfer'?",
        "GET, /api/v1/fleet/priorities/other, 404, unknown assessment",
        "GET, /api/v1/fleet/windows?hazard=S99, 404, unknown hazard",
        "GET, /api/v1/fleet/windows?size=1w, 400, use 1h or 1d",
        "GET, /api/v1/fleet/windows?from=yesterday, 400, from must be a time",
        "GET, /api/v1/alerts?state=shut, 400, unknown state",
        "GET, /api/v1/stream?events=gossip, 400, unknown event",
        "POST, /api/v1/alerts/alpha~9/acknowledge, 404, unknown alert",
        "GET, /api/v2/vessels, 404, not found",
        "DELETE, /api/v1/vessels, 405, Not Allowed",
        "GET, /console/missing.js, 404, no such file",
        "GET, /console/..%2Fopenapi.yaml, 404, no such file",
        "GET, /api/v1/vessels/%00, 400, ''"
    })
    void everyErrorIsAProblemThatNamesItsCause(String method, String path, int status, String cause) {
        Client.Answer answer = client.send(method, path, "");

        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.header("Content-Type")).startsWith("application/problem+json");
        assertThat(answer.json().get("status").asInt()).isEqualTo(status);
        assertThat(answer.detail()).isNotEmpty().contains(cause);
    }

    @Test
    void theConsoleMayLoadNothingButItsOwnFiles() {
        assertThat(client.get("/").header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe", "http", "*");
        assertThat(client.get("/console/uPlot.esm.js").header("Content-Type")).startsWith("text/javascript");
    }
}
