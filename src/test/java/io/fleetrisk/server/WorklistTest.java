package io.fleetrisk.server;

import static io.fleetrisk.risk.alerts.Alert.State.ACKNOWLEDGED;
import static io.fleetrisk.risk.alerts.Alert.State.CLEARED;
import static io.fleetrisk.risk.alerts.Alert.State.OPEN;
import static io.fleetrisk.server.Outputs.LNG;
import static io.fleetrisk.server.Outputs.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.Worklist;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WorklistTest {
    private static final String WORKLIST = "/api/v1/fleet/worklist";
    private static final String BULK = "/api/v1/alerts/acknowledge";

    @AutoClose
    private final Stage stage = Stage.fleetOf(700);

    private void alert(String id, String hazard, Level priority, Alert.State state, boolean seen, int minutesAgo) {
        stage.put(Outputs.alert(id, hazard, priority, state, seen, NOW.minusSeconds(60L * minutesAgo)));
    }

    private void silence(int from, int to) {
        IntStream.range(from, to).forEach(v -> alert("v" + v + "~s", null, Level.MEDIUM, OPEN, false, v));
    }

    private List<String> rows(String query) {
        return stage.client
                .get(WORKLIST + query)
                .json()
                .get("items")
                .valueStream()
                .map(item -> Stream.of("vesselId", "type", "priority", "state", "seen", "count")
                        .map(name -> item.get(name).asText())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void aFleetAtRestHasNothingOnIt() {
        assertThat(stage.client.get(WORKLIST).text()).isEqualTo("{\"total\":0,\"items\":[]}");
    }

    @Test
    void itGoesByPriorityThenHazardThenUnseenThenAgeAndEndsWithWhatIsRising() {
        stage.put(Outputs.ranking(LNG, "v1", 0.55));
        stage.put(Outputs.ranking(LNG, "v2", 0.7));
        stage.put(Outputs.ranking(LNG, "v3", 0.25));
        stage.put(Outputs.ranking(LNG, "v4", 0.8));
        alert("v4~1", "S17", Level.LOW, OPEN, false, 1);
        silence(5, 6);
        alert("v6~1", "S17", Level.MEDIUM, ACKNOWLEDGED, true, 99);
        alert("v7~1", "S17", Level.MEDIUM, OPEN, false, 1);
        alert("v8~1", "S17", Level.MEDIUM, CLEARED, false, 2);
        alert("v9~1", "S17", Level.CRITICAL, ACKNOWLEDGED, true, 0);
        alert("v10~1", "S17", Level.CRITICAL, CLEARED, true, 0);
        alert("v11~1", "S17", Level.CRITICAL, CLEARED, false, 7 * 24 * 60);
        alert("v12~1", null, Level.MEDIUM, CLEARED, false, 0);

        assertThat(rows(""))
                .containsExactly(
                        "v9 hazard critical acknowledged true 1",
                        "v8 hazard medium cleared false 1",
                        "v7 hazard medium open false 1",
                        "v6 hazard medium acknowledged true 1",
                        "v5 data medium open false 1",
                        "v4 hazard low open false 1",
                        "v2 rising medium null true 0",
                        "v1 rising medium null true 0");
        assertThat(stage.client.get(WORKLIST + "?limit=2").json().get("total").asInt())
                .isEqualTo(8);
        assertThat(stage.client.get("/api/v1/alerts?state=unseen").json().findValuesAsText("id"))
                .containsExactly("v7~1", "v8~1", "v5~s", "v4~1");
    }

    @Test
    void repeatedAlertsAreOneItem() {
        alert("v1~1", "S17", Level.CRITICAL, CLEARED, false, 9);
        alert("v1~2", "S17", Level.MEDIUM, CLEARED, true, 8);
        alert("v1~3", "S17", Level.MEDIUM, ACKNOWLEDGED, true, 7);

        JsonNode item = stage.client.get(WORKLIST).json().at("/items/0");
        assertThat(rows("")).containsExactly("v1 hazard critical acknowledged false 2");
        assertThat(item.get("since").asText()).isEqualTo(NOW.minusSeconds(540).toString());
        assertThat(item.get("alertIds").toString()).isEqualTo("[\"v1~1\",\"v1~3\"]");
        assertThat(item.get("unseen").toString()).isEqualTo("[{\"id\":\"v1~1\",\"step\":1}]");
    }

    @Test
    void moreThanFiveSilentVesselsAreOneItemAndEachCanStillBeFound() {
        silence(10, 15);
        assertThat(rows("")).hasSize(5);
        silence(15, 700);

        assertThat(rows("")).containsExactly("null data medium open false 690");
        assertThat(rows("?vessel=v42")).containsExactly("v42 data medium open false 1");
        assertThat(rows("?search=ETOILE+642+silent")).isEqualTo(rows("?vessel=v642"));
        assertThat(stage.client.get(WORKLIST + "?limit=-1").detail()).contains("limit must be a whole number");
    }

    @Test
    void theCapOnClearedAlertsDropsNoneThatIsUnseen() {
        alert("v1~first", "S17", Level.HIGH, CLEARED, false, 60);
        IntStream.range(0, 2_100).forEach(n -> alert("v2~" + n, "S17", Level.HIGH, CLEARED, true, 1));

        assertThat(stage.client
                        .post("/api/v1/alerts/v1~first/acknowledge", "{\"step\":1}")
                        .status())
                .isEqualTo(202);
        assertThat(stage.acknowledged).containsExactly(new Acknowledgement("v1~first", NOW, "local", "", 1));
    }

    @Test
    void manyAreAcknowledgedAtOnceOrNoneIs() {
        alert("v1~1", "S17", Level.HIGH, OPEN, false, 1);
        alert("v2~1", null, Level.MEDIUM, CLEARED, false, 1);
        String first = "{\"by\":\"watch\",\"note\":\"seen\",\"alerts\":[{\"id\":\"v1~1\",\"step\":1}";

        Map.of(
                        ",{\"id\":\"v9~1\"}]}",
                        404,
                        ",{\"id\":\"v2~1\",\"step\":2}]}",
                        409,
                        ",{\"id\":\"v2~1\",\"step\":1.5}]}",
                        400,
                        ",\"v2~1\"]}",
                        400,
                        ",{\"id\":\"v2~1\"}".repeat(10_000) + "]}",
                        413)
                .forEach((rest, status) -> assertThat(
                                stage.client.post(BULK, first + rest).status())
                        .isEqualTo(status));
        assertThat(stage.client.post(BULK, "{\"alerts\":[]}").status()).isEqualTo(400);
        assertThat(stage.acknowledged).isEmpty();

        assertThat(stage.client.post(BULK, first + ",{\"id\":\"v2~1\"}]}").status())
                .isEqualTo(202);
        assertThat(stage.acknowledged)
                .containsExactly(
                        new Acknowledgement("v1~1", NOW, "watch", "seen", 1),
                        new Acknowledgement("v2~1", NOW, "watch", "seen", null));
    }

    @Test
    void thePartitionsSharesMergeIntoTheListOfTheWhole() {
        Random random = new Random(10);
        for (int round = 0; round < 200; round++) {
            List<Alert> alerts = IntStream.range(0, random.nextInt(40))
                    .mapToObj(v -> Outputs.alert(
                            "v" + v + "~1",
                            random.nextInt(3) == 0 ? null : "S17",
                            List.of(Level.values()).get(random.nextInt(4)),
                            OPEN,
                            false,
                            NOW.minusSeconds(random.nextInt(9))))
                    .toList();
            List<Worklist.Part> parts =
                    alerts.stream().collect(Collectors.groupingBy(alert -> random.nextInt(3))).values().stream()
                            .map(some -> Worklist.Part.of(some.stream(), Stream.empty(), item -> true, NOW, 7))
                            .toList();

            assertThat(Worklist.merge(parts, 7))
                    .isEqualTo(Worklist.of(alerts.stream(), Stream.empty(), item -> true, NOW, 7));
        }
    }
}
