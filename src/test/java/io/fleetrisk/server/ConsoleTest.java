package io.fleetrisk.server;

import static io.fleetrisk.server.Outputs.LNG;
import static io.fleetrisk.server.Outputs.NOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.formats.model.Starter;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.server.access.Role;
import io.fleetrisk.server.access.TokenFile;
import io.fleetrisk.stream.Trouble;
import io.fleetrisk.topology.EngineRoom;
import io.fleetrisk.topology.MainEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class ConsoleTest {
    private static final String MARKUP = "<script>alert(1)</script><img src=x>";

    @AutoClose
    private static Browser browser;

    @TempDir
    private Path dir;

    @BeforeAll
    static void startBrowser() {
        browser = Browser.startOrSkip();
    }

    private static String reading(double value, String unit) {
        return """
                {"vesselId":"one","time":"%s","signal":"%s","value":%s,"unit":"%s"}""".formatted(Instant.now(), Outputs.FILTER, value, unit);
    }

    @Test
    void aReadingRaisesAnAlertThatIsAcknowledgedAndAJudgementMovesTheRanking() throws IOException {
        Path config = dir.resolve("config");
        Starter.writeTo(config);
        Files.writeString(
                config.resolve("vessels.csv"),
                "id,name,assessments\ntwo,Other,tandem-offloading\none," + MARKUP + ",lng-transfer\n");
        try (LiveMonitor monitor = LiveMonitor.start(config, dir.resolve("data"))) {
            browser.open(monitor.url());
            browser.awaitText(".heat tr[data-key=one]", MARKUP, "No data");

            monitor.post("/api/v1/conditions", reading(0.8, "bar"));
            browser.awaitText(
                    ".worklist li",
                    "medium",
                    MARKUP,
                    "Clogged filter",
                    "reads 0.8 bar",
                    "Action: Reduce the rate",
                    "ago",
                    "Unseen");
            browser.awaitText(".priorities li", MARKUP, "Clogged filter", "0.47");
            assertThat(browser.count("main script, main img")).isZero();

            browser.find(".worklist a").sendKeys(Keys.ENTER);
            browser.awaitText("#why", "Clogged filter", "0.273", "0.473", Outputs.FILTER, "0.8 bar", "ago");
            browser.find("#working summary").sendKeys(Keys.ENTER);
            browser.awaitText("#working", "Weights of the experts");

            acknowledgeByKeyboard(monitor);
            reviseAndRestoreARating();
            reviseAComparison(monitor);
            visitTheOtherPages(monitor);
            assertThat(browser.errors()).isEmpty();
        }
    }

    private static void acknowledgeByKeyboard(LiveMonitor monitor) {
        browser.find("[data-action=acknowledge]").sendKeys(Keys.ENTER);
        browser.focused().sendKeys("Night watch", Keys.TAB);
        browser.focused().sendKeys(MARKUP, Keys.TAB, Keys.TAB, Keys.ENTER);

        browser.find(".worklist li:not([data-unseen])");
        assertThat(monitor.json("/api/v1/alerts").at("/alerts/0/history/1/by").asText())
                .isEqualTo("Night watch");
    }

    private static void reviseAndRestoreARating() {
        browser.find("#ranking [data-id=S10]").click();
        browser.find("[name=term]").sendKeys(Keys.END, Keys.UP);
        browser.find("#judgement .primary").click();
        browser.awaitText(".outcome", "Applied. Struck by a passing vessel went from");
        browser.awaitText("#ranking [data-key=S10]", "▲");

        browser.find("[name=restore]").click();
        browser.find("#ranking [data-key=S10]:not(:has(.up))");
    }

    private static void reviseAComparison(LiveMonitor monitor) {
        browser.open(monitor.url() + "/#/vessel/two");
        browser.find("[name=question]").sendKeys(Keys.END);
        browser.find("[name=left]");
        browser.find("[name=term]").sendKeys(Keys.END, Keys.UP);
        browser.find("#judgement .primary").click();

        browser.awaitText(".outcome", "Applied.");
        assertThat(monitor.json("/api/v1/vessels/two/rankings/tandem-offloading")
                        .at("/revisions/0/left")
                        .isTextual())
                .isTrue();
    }

    private static void visitTheOtherPages(LiveMonitor monitor) {
        browser.find("#nav [href='#/alerts']").click();
        browser.find("#alerts summary").click();
        browser.awaitText("#alerts", "acknowledged by Night watch: " + MARKUP);

        browser.find("#nav [href='#/rejections']").click();
        monitor.post("/api/v1/conditions", reading(0.8, MARKUP));
        browser.awaitText("#rejections", "bad-unit", MARKUP);
        assertThat(browser.count("main script, main img")).isZero();

        browser.find("#nav [href='#/trends']").click();
        browser.choose("main select", "lng-transfer/S17");
        browser.awaitText("#windows tbody", "UTC 1 1 1.00 1.00");
        assertThat(browser.count(".chart canvas")).isEqualTo(3);
    }

    @Test
    void anAcknowledgedEngineFailureIsTheFirstRowAmong690SilentVessels() {
        Path config = dir.resolve("config");
        EngineRoom.write(config, 700);
        try (LiveMonitor monitor = LiveMonitor.start(config, dir.resolve("data"), "--silent-after", "5s")) {
            monitor.send(ConditionEvent.discrete("v699", Instant.now(), EngineRoom.TRIP, ConditionKind.FAILURE));
            Runnable tenReport = () -> monitor.send(IntStream.range(690, 700)
                    .mapToObj(v -> ConditionEvent.reading("v" + v, Instant.now(), EngineRoom.OIL, 4))
                    .toArray(Event[]::new));
            ScheduledExecutorService ships = Executors.newSingleThreadScheduledExecutor();
            Future<?> unused = ships.scheduleWithFixedDelay(tenReport, 0, 500, TimeUnit.MILLISECONDS);
            try {
                browser.open(monitor.url());
                browser.awaitText(".worklist", "Vessel 699", "690 vessels", "Silent");
                browser.find(".worklist li[data-type=hazard] [data-action=acknowledge]")
                        .click();
                browser.focused().sendKeys("Night watch", Keys.ENTER);

                browser.awaitText(
                        ".worklist li",
                        "critical",
                        "Vessel 699",
                        "Main engine failure",
                        "reports FAILURE",
                        EngineRoom.ACTION,
                        "acknowledged");
                browser.awaitText(".worklist li:nth-child(2)", "690 vessels", "Unseen");
                browser.awaitText(".heat tbody tr", "Vessel 699");
                assertThat(browser.count(".priorities li"))
                        .as("50 rows, equal but for one")
                        .isLessThan(4);
                browser.screenshot("worklist");

                browser.find(".worklist li[data-type=data] [data-action=acknowledge]")
                        .click();
                browser.focused().sendKeys(Keys.TAB, Keys.TAB, Keys.ENTER);
                browser.awaitText(".worklist li:nth-child(2)", "690 vessels", "acknowledged");
                assertThat(browser.errors()).isEmpty();
            } finally {
                ships.shutdownNow();
            }
        }
    }

    @Test
    void rowsAreAcknowledgedTogetherButNotOneThatHasHadNewsSinceItWasChosen() {
        try (Stage stage = Stage.fleetOf(3)) {
            IntStream.range(0, 3)
                    .forEach(v -> stage.put(
                            Outputs.alert("v" + v + "~1", "S17", Level.HIGH, Alert.State.CLEARED, false, NOW)));
            browser.open(stage.client.url("/"));
            browser.find("[data-action=pick-all]").click();
            browser.awaitText(".bulk", "Acknowledge 3 chosen");

            stage.put(Outputs.alert("v1~2", "S17", Level.CRITICAL, Alert.State.OPEN, false, NOW));
            browser.awaitText(".bulk", "Acknowledge 2 chosen");
            browser.find("[data-action=acknowledge-chosen]").click();
            browser.focused().sendKeys("Day watch", Keys.ENTER);

            await().until(() -> !stage.acknowledged.isEmpty());
            assertThat(stage.acknowledged)
                    .extracting(Acknowledgement::alertId, Acknowledgement::step)
                    .containsExactly(tuple("v0~1", 1), tuple("v2~1", 1));
        }
    }

    @Test
    void aVesselsPageShowsWhatASignalShouldReadAndWhyOneIsIdle() {
        MainEngine.write(dir.resolve("config"), "0");
        Instant start = Instant.now().minusSeconds(3_600);
        try (LiveMonitor monitor = LiveMonitor.start(dir.resolve("config"), dir.resolve("data"))) {
            monitor.send(IntStream.range(0, 15)
                    .mapToObj(m -> MainEngine.row(
                            start.plusSeconds(60L * m),
                            MainEngine.SPEED,
                            80,
                            MainEngine.LOAD,
                            25,
                            MainEngine.EXHAUST,
                            399))
                    .flatMap(List::stream)
                    .toArray(Event[]::new));
            browser.open(monitor.url());
            browser.find(".worklist li[data-type=hazard] a[href*=v0]").click();
            browser.awaitText("#why", "399", "expected 312.5 ± 10");

            monitor.send(ConditionEvent.reading("v0", Instant.now(), MainEngine.SPEED, 0));
            browser.awaitText("#ranking [data-key=burn]", "Idle");
            browser.awaitText("#why", "engine/speed reads 0 rpm, not above 20");
        }
    }

    @Test
    void aSilentVesselDoesNotLookHealthyThoughItsSignalsAreLive() {
        try (Stage stage = Stage.loaded(null)) {
            stage.put(Outputs.ranking(LNG, "alpha", 0.2));
            browser.open(stage.client.url("/"));
            browser.find("tr[data-key=alpha] .cell:not([data-doubt])");

            stage.put(Outputs.alert("alpha~2", null, Level.MEDIUM, Alert.State.ACKNOWLEDGED, true, NOW));
            browser.awaitText("tr[data-key=alpha] .cell[data-doubt]", "Silent");

            stage.put(Outputs.faultyAfterSilence("alpha~2", NOW.plusSeconds(1)));
            browser.find("tr[data-key=alpha] .cell:not([data-doubt])");
        }
    }

    @Test
    void itSaysWhenTheMonitorStopsProcessingAndWhenTheConnectionIsLost() {
        try (Stage stage = Stage.loaded(null)) {
            browser.open(stage.client.url("/"));
            browser.awaitText(".connection", "Live");

            stage.troubles = List.of(new Trouble(Trouble.Kind.DISAGREEMENT, "other instances have another model"));
            browser.awaitText("#banner", "Other instances have another model.");

            stage.processing = false;
            stage.troubles = List.of(new Trouble(Trouble.Kind.STALL, "an open transaction holds it up"));
            browser.awaitText(
                    "#banner", "not processing", "as of 2026-12-18 10:30:00 UTC", "An open transaction holds it up.");
        }
        browser.awaitText("#banner", "Connection to the monitor lost");
    }

    @Test
    void aThousandVesselsAreSearchableAndAnUpdateKeepsTheFocus() {
        try (Stage stage = Stage.fleetOf(1_000)) {
            browser.open(stage.client.url("/"));
            browser.find("tr[data-key=v3] th a").sendKeys(Keys.SHIFT);

            stage.put(Outputs.ranking(LNG, "v777", 0.7));
            browser.awaitText(".worklist li", "Étoile 777", "Clogged filter");
            browser.awaitText(".heat tbody tr", "Étoile 777");
            assertThat(browser.focused().getText()).isEqualTo("Étoile 3");

            browser.focused().sendKeys("/");
            browser.focused().sendKeys("etoile 998");
            browser.awaitText("#worklist", "Nothing on the worklist matches");
            browser.find("#search").sendKeys("etoile 998");
            browser.awaitText(".heat tbody tr:only-child", "Étoile 998");
        }
    }

    @Test
    void withTokensItAsksForOneAndOffersOnlyWhatTheRoleMayDo() throws IOException {
        Path tokens = dir.resolve("tokens.csv");
        String ship = TokenFile.issue(tokens, Role.SHIP, "alpha");
        try (Stage stage = Stage.loaded(tokens)) {
            browser.open(stage.client.url("/#/vessel/alpha"));
            browser.find("[name=token]").sendKeys("wrong", Keys.ENTER);
            browser.awaitText("#sign-in .fault", "not known");

            browser.find("[name=token]").sendKeys(ship, Keys.ENTER);

            browser.awaitText("#ranking", "Clogged filter");
            browser.awaitText("#session", "alpha (ship)");
            assertThat(browser.count("[data-action=acknowledge], #judgement, [href='#/trends']"))
                    .isZero();
        }
    }
}
