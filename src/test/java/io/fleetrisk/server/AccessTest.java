package io.fleetrisk.server;

import static io.fleetrisk.server.Outputs.LNG;
import static io.fleetrisk.server.Outputs.NOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.access.Role;
import io.fleetrisk.server.access.TokenFile;
import io.fleetrisk.server.live.EventStream;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
    private static final Map<Role, String> SUBJECTS =
            Map.of(Role.SHIP, "alpha", Role.EXPERT, "panel", Role.OPERATOR, "Night watch", Role.VIEWER, "wall");
    private static final String ACKNOWLEDGE_MANY = "/api/v1/alerts/acknowledge";
    private static final String ACKNOWLEDGE = "/api/v1/alerts/{id}/acknowledge";

    private static final String SHELVE = "/api/v1/shelves";
    private static final String UNSHELVE = "/api/v1/shelves/{id}";
    private static final String NOTE = "/api/v1/alerts/{id}/notes";

    private final Map<Role, String> tokens = new EnumMap<>(Role.class);
    private Path file;

    @AutoClose
    private Stage stage;

    @BeforeEach
    void start(@TempDir Path dir) throws IOException {
        file = dir.resolve("tokens.csv");
        for (Role role : Role.values()) {
            tokens.put(role, TokenFile.issue(file, role, SUBJECTS.get(role)));
        }
        stage = Stage.loaded(file);
    }

    private Client as(Role role) {
        return stage.client.bearing(tokens.get(role));
    }

    private List<String> routesAnswering(int status, Client client) {
        return stage.api.routes().stream()
                .filter(route -> statusOf(route, client) == status)
                .map(Route::path)
                .toList();
    }

    private static int statusOf(Route route, Client client) {
        HttpResponse<InputStream> response = client.send(
                route.method().name(),
                Stage.example(route.path(), "alpha"),
                "",
                HttpResponse.BodyHandlers.ofInputStream());
        try (InputStream unread = response.body()) {
            return response.statusCode();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void withoutAKnownTokenOnlyHealthAndTheConsolesFilesAnswer() throws IOException {
        String storedHash = Files.readAllLines(file).get(1).replaceAll(".*,", "");

        for (Client stranger : List.of(stage.client, stage.client.bearing("guess"), stage.client.bearing(storedHash))) {
            assertThat(routesAnswering(200, stranger))
                    .containsExactlyInAnyOrder(
                            "/", "/console/{file}", "/api/v1/openapi.json", "/health/live", "/health/ready");
            assertThat(routesAnswering(401, stranger))
                    .hasSize(stage.api.routes().size() - 5);
        }
        assertThat(stage.client.get("/metrics").header("WWW-Authenticate")).startsWith("Bearer");
    }

    @Test
    void aViewerMayOnlyRead() {
        assertThat(routesAnswering(403, as(Role.VIEWER)))
                .containsExactlyInAnyOrder(
                        "/api/v1/conditions",
                        "/api/v1/judgements",
                        ACKNOWLEDGE,
                        ACKNOWLEDGE_MANY,
                        SHELVE,
                        UNSHELVE,
                        NOTE);
    }

    @Test
    void anOperatorMayNotJudge() {
        assertThat(routesAnswering(403, as(Role.OPERATOR))).containsExactly("/api/v1/judgements");
    }

    @Test
    void anExpertMayNeitherReportNorAcknowledge() {
        assertThat(routesAnswering(403, as(Role.EXPERT)))
                .containsExactlyInAnyOrder("/api/v1/conditions", ACKNOWLEDGE, ACKNOWLEDGE_MANY, SHELVE, UNSHELVE, NOTE);
    }

    @Test
    void aShipMayNotJudgeAcknowledgeOrReadAboutTheFleet() {
        assertThat(routesAnswering(403, as(Role.SHIP)))
                .containsExactlyInAnyOrder(
                        "/api/v1/judgements",
                        ACKNOWLEDGE,
                        ACKNOWLEDGE_MANY,
                        SHELVE,
                        UNSHELVE,
                        NOTE,
                        "/api/v1/fleet/priorities/{assessment}",
                        "/api/v1/fleet/windows",
                        "/api/v1/assessments/{assessment}/questions",
                        "/metrics");
    }

    @Test
    void noRouteTellsAShipOfAnother() {
        List<String> paths = stage.api.routes().stream()
                .filter(route -> route.method().equals(HandlerType.GET) && route.permission() != Permission.PUBLIC)
                .map(Route::path)
                .filter(path -> !path.endsWith("/stream"))
                .toList();

        for (String path : paths) {
            assertThat(as(Role.SHIP).get(Stage.example(path, "alpha")).text())
                    .as(path)
                    .doesNotContain("bravo");
            if (path.contains("{id}")) {
                assertThat(as(Role.SHIP).get(Stage.example(path, "bravo")).status())
                        .as(path)
                        .isEqualTo(403);
                assertThat(as(Role.SHIP).get(Stage.example(path, "nobody")).status())
                        .as(path)
                        .isEqualTo(403);
            }
        }
        for (String list : List.of("/api/v1/alerts", "/api/v1/rejections", "/api/v1/shelves", "/api/v1/logbook")) {
            assertThat(as(Role.SHIP).get(list).json().findValuesAsText("vesselId"))
                    .containsExactly("alpha");
            assertThat(as(Role.SHIP).get(list + "?vessel=bravo").status()).isEqualTo(403);
        }
    }

    @Test
    void aShipsStreamHasOnlyThatShip() throws IOException {
        try (Subscription stream = new Subscription(as(Role.SHIP), "")) {
            stage.put(Outputs.ranking(LNG, "bravo", 0.3));
            stage.put(Outputs.alert("bravo~2", Alert.State.OPEN, NOW));
            stage.put(Outputs.window(WindowSize.DAY, NOW, 2));
            stage.views.putPriorities(LNG.id(), Outputs.priorities(2));
            stage.views.rejections().add(Outputs.rejection("bravo", NOW, "bravo's"));
            stage.views.rejections().add(Outputs.rejection(null, NOW, "anybody's"));
            stage.put(Outputs.ranking(LNG, "alpha", 0.3));

            stream.awaitEvent("vessel", vessel -> vessel.get("id").asText().equals("alpha"));
            assertThat(stream.changes()).extracting(Subscription.Event::name).containsExactly("ranking", "vessel");
        }
    }

    @Test
    void shipsCannotTakeEveryPlaceInTheStream() throws IOException {
        List<HttpResponse<InputStream>> streams = IntStream.rangeClosed(0, EventStream.MOST_SHIP_SUBSCRIBERS)
                .parallel()
                .mapToObj(
                        n -> as(Role.SHIP).send("GET", "/api/v1/stream", "", HttpResponse.BodyHandlers.ofInputStream()))
                .toList();

        assertThat(streams)
                .extracting(HttpResponse::statusCode)
                .containsOnlyOnce(503)
                .containsOnly(200, 503);
        new Subscription(as(Role.OPERATOR), "").close();
    }

    @Test
    void anOperatorAcknowledgesOnlyInTheirOwnName() {
        String path = Stage.example(ACKNOWLEDGE, "bravo");

        assertThat(as(Role.OPERATOR).post(path, "{\"by\":\"Day watch\"}").status())
                .isEqualTo(403);
        assertThat(as(Role.OPERATOR).post(path, "{\"note\":\"seen\"}").status()).isEqualTo(202);
        assertThat(stage.acknowledged).extracting(Acknowledgement::by).containsExactly("Night watch");
        assertThat(as(Role.OPERATOR)
                        .post(Stage.example(NOTE, "bravo"), "{\"by\":\"Day watch\",\"note\":\"x\"}")
                        .status())
                .isEqualTo(403);
        assertThat(as(Role.OPERATOR)
                        .send("DELETE", "/api/v1/shelves/bravo~s?by=Day", "", HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(403);
        assertThat(as(Role.SHIP).get("/api/v1/logbook?alert=bravo~1").status()).isEqualTo(403);
        assertThat(stage.orders).isEmpty();
    }

    @Test
    void aRevokedTokenStopsWorkingAndItsStreamEndsWithNoRestart() throws IOException {
        try (Subscription stream = new Subscription(as(Role.VIEWER), "")) {
            TokenFile.revoke(file, Role.VIEWER, "wall", "");

            await().atMost(Client.PATIENCE).until(stream::ended);
        }
        assertThat(as(Role.VIEWER).get("/api/v1/vessels").status()).isEqualTo(401);
        assertThat(as(Role.OPERATOR).get("/api/v1/vessels").status()).isEqualTo(200);
    }
}
