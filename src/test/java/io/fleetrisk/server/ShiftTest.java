package io.fleetrisk.server;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.topology.EngineRoom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** A watchkeeper's shift in the console, on a real monitor. */
class ShiftTest {
    private static final String WORDS = "=1+1 <img src=x> & \"so\" on";

    /** What is wider than the screen, but for a table that scrolls by design. */
    private static final String OVERFLOWING = """
            return [...document.querySelectorAll('body, nav, button, a, select, input, td, dialog')]
              .filter(each => !each.closest('.heat, #windows, #working') && each.checkVisibility())
              .filter(each => each.getBoundingClientRect().right > innerWidth + 1 || (each.matches('body, nav, dialog') && each.scrollWidth > each.clientWidth + 1))
              .map(each => each.outerHTML.slice(0, 80))""";

    @AutoClose
    private static Browser browser;

    @TempDir
    private Path dir;

    private int width;

    @BeforeAll
    static void startBrowser() {
        browser = Browser.startOrSkip();
    }

    @ParameterizedTest
    @ValueSource(ints = {1440, 390})
    void fromTheFirstAlarmToTheHandover(int pixels) throws IOException {
        width = pixels;
        EngineRoom.write(dir.resolve("config"), 3);
        try (LiveMonitor monitor = LiveMonitor.start(dir.resolve("config"), dir.resolve("data"))) {
            browser.fit(width, width < 500 ? 1900 : 1300, dir);
            browser.open(monitor.url());
            browser.awaitText("#session", "Nothing shelved");
            hearAndAcknowledge(monitor);
            shelveADryDock();
            mendAndRevise();
            handOver();
            for (String page : List.of("trends", "rejections")) {
                browser.click("#nav [href='#/" + page + "']");
                browser.awaitText("h1", page.substring(1));
                look(page);
            }
            assertThat(browser.errors()).isEmpty();
        }
    }

    private void look(String name) {
        browser.screenshot("shift-" + width + "-" + name);
        assertThat((List<?>) browser.script(OVERFLOWING)).as(name).isEmpty();
        assertThat(browser.count("main img")).isZero();
    }

    private static void submit(String note) {
        browser.find("dialog[open] [name=by]").clear();
        browser.find("dialog[open] [name=by]").sendKeys("Night watch");
        browser.find("dialog[open] [name=note]").sendKeys(note);
        browser.click("dialog[open] .primary");
        browser.awaitCount("dialog[open]", 0);
    }

    private void hearAndAcknowledge(LiveMonitor monitor) {
        browser.script(
                "window.tones = 0; const start = OscillatorNode.prototype.start; OscillatorNode.prototype.start = function (at) { tones++; start.call(this, at); }");
        browser.click("[data-action=sound]");
        browser.awaitText("#session", "Sound on");
        Instant now = Instant.now();
        monitor.send(IntStream.range(1, 100)
                .filter(hour -> hour % 40 < 34)
                .mapToObj(hour -> ConditionEvent.reading(
                        "v0", now.minus(Duration.ofHours(hour)), EngineRoom.OIL, Math.min(3.6, 2.3 + hour / 50.0)))
                .toArray(Event[]::new));
        monitor.send(
                ConditionEvent.reading("v0", now, EngineRoom.OIL, 3.6),
                new ConditionEvent("v0", now, EngineRoom.TRIP, ALARM, null, null, "old panel"),
                ConditionEvent.discrete("v1", now, EngineRoom.BILGE, ALARM),
                ConditionEvent.discrete("v2", now.minusSeconds(60), EngineRoom.BILGE, ALARM),
                ConditionEvent.discrete("v2", now, EngineRoom.BILGE, CLEARED));
        await().atMost(Client.PATIENCE)
                .until(() -> browser.script("return document.title").equals("(3) fleetrisk"));
        await().atMost(Client.PATIENCE).until(() -> (Long) browser.script("return tones") > 2);
        browser.awaitCount(".worklist li", 3);
        look("worklist");

        browser.click("[data-key^=v0] [data-action=acknowledge]");
        submit("called the ship");
        browser.click("[data-key^=v0] [data-action=note]");
        browser.awaitText("#note", "called the ship");
        submit(WORDS);
    }

    private void shelveADryDock() {
        browser.click("[data-key^=v1] [data-action=shelve]");
        browser.choose("#shelve [name=scope]", "2");
        browser.choose("#shelve [name=span]", "168");
        look("shelve");
        submit("dry dock " + WORDS);
        browser.awaitText("#session", "1 shelf, 1 alert");
        browser.awaitCount(".worklist li", 2);

        browser.click("#nav [href='#/alerts']");
        browser.awaitText("#alerts", "Vessel 1", "Shelved");
        look("alerts");
    }

    private void mendAndRevise() {
        browser.click("#alerts [href^='#/vessel/v0']");
        browser.click("[data-action=report]");
        browser.awaitText("#report option[value='0']", "Clear the stuck alarm of engine/trip (old panel)");
        browser.choose("#report [name=what]", "0");
        submit("panel replaced");
        browser.awaitText("#history", "cleared");

        for (String what : List.of("has failed", "is repaired")) {
            browser.click("[data-action=report]");
            browser.click("#report option[value='"
                    + browser.script(
                            "return [...document.querySelectorAll('#report option')].find(each => each.text === 'engine/trip "
                                    + what + "').value")
                    + "']");
            submit("by telephone");
            browser.awaitText("#why", what.equals("has failed") ? "failure" : "repaired");
        }
        browser.choose("#judgement [name=term]", "");
        browser.find("#judgement [name=typed]").sendKeys(Keys.BACK_SPACE, "2");
        browser.find("#judgement [name=reason]").sendKeys("second trip this month", Keys.ENTER);
        browser.awaitText(
                "#history", "Alert (2)", "Repair (1)", "Judgement (1)", "second trip this month", "The figures");
        browser.script("scrollTo(0, 0)");
        look("vessel");
        browser.click("#worklist [data-action=acknowledge]");
        submit("");
        browser.awaitCount("#worklist [data-action=acknowledge]", 0);
    }

    private void handOver() throws IOException {
        browser.click("#nav [href='#/']");
        browser.click(".shelved");
        browser.awaitText("#cleared", "(1)", "Vessel 2", "Nobody");
        browser.awaitText(
                "#shelved", "Vessel 1", "The whole vessel", "dry dock " + WORDS, "Night watch", "They hold 1 alert");
        browser.awaitText(
                "#logbook",
                "second trip this month",
                "REPAIRED of engine/trip",
                "panel replaced",
                WORDS,
                "called the ship");
        browser.script("scrollTo(0, 0)");
        look("handover");
        browser.print("shift-" + width + "-handover");

        browser.click("[data-action=download]");
        Path csv = dir.resolve(browser.script("return `logbook-${new Date().toISOString().slice(0, 10)}.csv`")
                .toString());
        await().atMost(Client.PATIENCE).until(() -> Files.exists(csv));
        assertThat(Files.readString(csv))
                .startsWith("\uFEFFtime,")
                .contains(",note,Night watch,\"'" + WORDS.replace("\"", "\"\"") + "\",machinery,engine,");

        browser.click("[data-action=unshelve]");
        browser.click("dialog[open] .primary");
        browser.awaitText("#session", "Nothing shelved");
        browser.awaitText("#open", "Unseen", "Vessel 1", "Nobody");
        browser.click("#nav [href='#/']");
        browser.click("[data-key^=v1] [data-action=acknowledge]");
        submit("pumping");
        browser.click("#nav [href='#/handover']");
        browser.awaitText("#open", "Vessel 1", "Night watch", "pumping");
    }
}
