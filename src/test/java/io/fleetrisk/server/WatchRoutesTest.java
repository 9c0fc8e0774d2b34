package io.fleetrisk.server;

import static io.fleetrisk.server.Outputs.LNG;
import static io.fleetrisk.server.Outputs.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.risk.watch.HistoryHour;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.risk.watch.Shelf;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchRoutesTest {
    @AutoClose
    private final Stage stage = Stage.loaded(null);

    private static LogEntry note(String vessel, Instant time, String text) {
        return LogEntry.of(time, LogEntry.Kind.NOTE, new LogEntry.About(vessel, null, null, null, null), "watch", text);
    }

    private static String body(String members) {
        return ("{" + members + "}")
                .replace('`', '"')
                .replace("@", NOW.plusSeconds(3_600).toString());
    }

    @Test
    void aShelfIsListedAndCountedUntilItIsEnded() {
        String id = stage.client
                .post("/api/v1/shelves", body("`vesselId`:`bravo`,`hazard`:`S17`,`until`:`@`,`reason`:`cleaning`"))
                .json()
                .get("id")
                .asText();

        assertThat(stage.views.shelves().on("bravo"))
                .contains(new Shelf(id, "bravo", LNG.id(), "S17", NOW, NOW.plusSeconds(3_600), "cleaning", "local"));
        assertThat(stage.client.get("/api/v1/shelves?vessel=bravo").json().findValuesAsText("id"))
                .containsExactly("bravo~s", id);
        assertThat(stage.client.get("/metrics").text()).contains("fleetrisk_shelves 3.0");
        for (int status : List.of(202, 404)) {
            assertThat(stage.client
                            .send("DELETE", "/api/v1/shelves/" + id, "", HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(status);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `vesselId`:`bravo`,`until`:`@`                                  | 400 | reason' is missing
            `vesselId`:`bravo`,`reason`:`x`,`until`:`2020-01-01T00:00:00Z`  | 400 | must be after now
            `vesselId`:`bravo`,`reason`:`x`,`until`:`2027-03-19T00:00:00Z`  | 400 | at most 90 days
            `vesselId`:`bravo`,`reason`:`x`,`until`:`+999999999-01-01T00:00Z` | 400 | at most 90 days
            `vesselId`:`bravo`,`reason`:`x`,`until`:`2026-12-24T08:00`      | 400 | must be a time such as
            `vesselId`:`bravo`,`reason`:`x`,`until`:`@`,`hazzard`:`S17`     | 400 | did you mean 'hazard'
            `vesselId`:`bravo`,`reason`:`x`,`until`:`@`,`hazard`:`S99`      | 404 | unknown hazard
            `vesselId`:`bravo`,`reason`:`x`,`until`:`@`,`assessment`:`deck` | 404 | unknown assessment
            `vesselId`:`bravo`,`reason`:`x`,`until`:`@`,`hazard`:``         | 400 | missing or empty
            `vesselId`:`nobody`,`reason`:`x`,`until`:`@`                    | 404 | unknown vessel
            """)
    void aShelfThatIsNotPlainIsRefused(String members, int status, String detail) {
        var answer = stage.client.post("/api/v1/shelves", body(members));

        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.json().get("detail").asText()).contains(detail);
        assertThat(stage.orders).isEmpty();
    }

    @Test
    void thePagesOfTheLogbookHoldEachLineOfTheSpanOnceNewestFirst() {
        Instant midnight = NOW.truncatedTo(ChronoUnit.DAYS);
        List<LogEntry> all = IntStream.range(0, 60)
                .mapToObj(n -> note(
                        n % 2 == 0 ? "alpha" : "bravo", midnight.minus(Duration.ofHours(6L * (n / 6))), "line " + n))
                .toList();
        stage.put(all.toArray(LogEntry[]::new));
        stage.put(all.get(8), note("alpha", NOW.minus(Duration.ofDays(91)), "past the retention"));

        List<JsonNode> read = new ArrayList<>();
        JsonNode page = Json.MAPPER.createObjectNode().put("next", "");
        while (page.hasNonNull("next")) {
            page = stage.client
                    .get("/api/v1/logbook?vessel=alpha&limit=4&to=" + midnight + "&after="
                            + page.get("next").asText())
                    .json();
            page.get("entries").forEach(read::add);
        }

        assertThat(read)
                .map(entry -> entry.get("text").asText())
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(3, 30).mapToObj(n -> "line " + 2 * n).toList());
        assertThat(read).map(entry -> entry.get("time").asText()).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(stage.client.get("/api/v1/logbook?from=" + midnight).json().get("entries"))
                .hasSize(8);
        assertThat(stage.client.get("/api/v1/logbook?format=csv&limit=7").text().lines())
                .hasSize(63);
        for (String query : List.of("after=x", "limit=0", "limit=1001", "from=yesterday", "format=xml", "hazard=S17")) {
            assertThat(stage.client.get("/api/v1/logbook?" + query).status())
                    .as(query)
                    .isEqualTo(400);
        }
    }

    @Test
    void aNoteStaysTextInTheCsv() {
        stage.put(note("alpha", NOW.plusSeconds(1), "=1+1,\"x\"\n@y;+z"));

        assertThat(stage.client
                        .get("/api/v1/logbook?format=csv&from=" + NOW.plusSeconds(1))
                        .text()
                        .lines()
                        .toList()
                        .get(1))
                .endsWith(",note,watch,\"'=1+1,\"\"x\"\" @y;'+z\",,,,");
    }

    @Test
    void theRecordsOfAnHourAreOnePointWithTheGreatestOfEach() {
        Instant nine = Instant.parse("2026-12-18T09:00:00Z");
        stage.put(new HistoryHour("bravo", LNG.id(), nine, Map.of("S17", 0.2), Map.of("S17", 0.4, "S1", 0.9)));
        stage.put(new HistoryHour("bravo", LNG.id(), nine.minus(Duration.ofDays(2)), Map.of("S17", 1.0), Map.of()));
        stage.put(new HistoryHour("bravo", LNG.id(), nine.minus(Duration.ofDays(1)), Map.of("S1", 1.0), Map.of()));
        String route = Stage.example("/api/v1/vessels/{id}/history", "bravo");

        assertThat(stage.client.get(route).json().get("points").toString().replace("\"", ""))
                .isEqualTo(
                        "[{start:2026-12-16T09:00:00Z,peak:1.0,riskIndex:null},{start:2026-12-18T09:00:00Z,peak:0.5,riskIndex:0.4}]");
        assertThat(stage.client.get(route + "&from=" + nine).json().get("points"))
                .hasSize(1);
        assertThat(stage.client.get(route + "&to=" + nine).json().findValuesAsText("peak"))
                .containsExactly("1.0");
        assertThat(stage.client.get(route.replace("S17", "S99")).status()).isEqualTo(404);
    }

    @Test
    void aCopyThatIsNotWholeIsNotShown() {
        try (Stage starting = Stage.fleetOf(1)) {
            assertThat(starting.client
                            .get("/api/v1/logbook")
                            .json()
                            .get("detail")
                            .asText())
                    .isEqualTo("the logbook is still being read from Kafka");
        }
    }
}
