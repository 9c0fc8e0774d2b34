package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.stream.TestBroker;
import io.fleetrisk.topology.EngineRoom;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a watch has recorded is in Kafka, and nowhere else. */
class WatchIT {
    @TempDir
    Path dir;

    private final String prefix = TestBroker.newPrefix();

    private JarProcess run(String data) {
        return JarProcess.start(
                        JarProcess.JAR,
                        dir,
                        List.of("-Xmx512m", "-XX:TieredStopAtLevel=1"),
                        "run",
                        "--bootstrap-servers",
                        TestBroker.bootstrapServers(),
                        "--topic-prefix",
                        prefix,
                        "--data-dir",
                        data,
                        "--http-port",
                        0,
                        "--partitions",
                        2)
                .awaitReady();
    }

    private static void post(JarProcess monitor, String route, String members) {
        assertThat(Web.post(
                                monitor.url() + "/api/v1/" + route,
                                ("{" + members + "}").replace('\'', '"'),
                                LiveMonitor.PATIENCE)
                        .statusCode())
                .isEqualTo(202);
    }

    /** The present hour is left out of the history, since a start may publish in it. */
    private static String answers(String url, Instant before) {
        return Stream.of(
                        "shelves",
                        "alerts?state=shelved",
                        "logbook",
                        "vessels/v0/history?assessment=machinery&hazard=engine&to=" + before)
                .map(route -> Web.get(url + "/api/v1/" + route).body())
                .collect(Collectors.joining("\n"));
    }

    private static String awaitAnswers(JarProcess monitor, Instant before, String... parts) {
        await().atMost(LiveMonitor.PATIENCE)
                .untilAsserted(() -> assertThat(answers(monitor.url(), before)).contains(parts));
        return answers(monitor.url(), before);
    }

    @Test
    void shelvesLogbookAndHistorySurviveAKillWithNoLocalStateAndEveryInstanceAnswersAlike() throws IOException {
        EngineRoom.write(dir.resolve("config"), 2);
        Instant now = Instant.now();
        Instant before = now.minus(Duration.ofHours(2));
        String recorded;
        try (JarProcess first = run("one")) {
            post(
                    first,
                    "conditions",
                    "'vesselId':'v0','time':'" + now.minus(Duration.ofDays(20))
                            + "','signal':'engine/oil-pressure','value':2.75");
            post(
                    first,
                    "conditions",
                    "'vesselId':'v0','time':'" + now
                            + "','signal':'engine/trip','kind':'FAILURE','by':'night','note':'by telephone'");
            awaitAnswers(first, before, "raised");
            post(
                    first,
                    "alerts/"
                            + Web.json(first.url() + "/api/v1/alerts")
                                    .at("/alerts/0/id")
                                    .asText() + "/notes",
                    "'note':'tug ordered'");
            post(
                    first,
                    "shelves",
                    "'vesselId':'v0','reason':'under tow','until':'" + now.plus(Duration.ofDays(1)) + "'");
            recorded = awaitAnswers(
                    first,
                    before,
                    "\"peak\":0.5",
                    "FAILURE of engine/trip: by telephone",
                    "tug ordered",
                    "Z: under tow",
                    "\"shelved\":true",
                    "is in force");
            first.kill();
        }
        Utils.delete(dir.resolve("one").toFile());

        try (JarProcess again = run("one");
                LiveMonitor other =
                        LiveMonitor.start(dir.resolve("config"), dir.resolve("two"), "--topic-prefix", prefix)) {
            assertThat(awaitAnswers(again, before, recorded)).isEqualTo(recorded);
            post(
                    again,
                    "conditions",
                    "'vesselId':'v0','time':'" + Instant.now() + "','signal':'bilge/alarm','kind':'ALARM'");
            String later = awaitAnswers(again, before, "high priority, shelved", "\"hazard\":\"bilge\",\"level\"");
            await().atMost(LiveMonitor.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(answers(other.url(), before)).isEqualTo(later));
        }
    }
}
