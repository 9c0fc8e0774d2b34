package io.fleetrisk.cli.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.events.Place;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.server.ingest.Receipt;
import io.fleetrisk.stream.UnavailableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
    private static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    @TempDir
    Path dir;

    private final List<Item> arrived = Collections.synchronizedList(new ArrayList<>());
    private final StringWriter err = new StringWriter();
    private final Deliveries deliveries = new Deliveries(Clock.systemUTC(), new PrintWriter(err), true);
    private final AtomicInteger refused = new AtomicInteger();
    private volatile boolean up;

    private Receipt deliver(List<Item> batch) throws Destination.LinkDownException {
        if (!up) {
            refused.incrementAndGet();
            throw new Destination.LinkDownException("no link", Duration.ZERO);
        }
        if (batch.stream()
                .anyMatch(item -> item instanceof Item.Parsed parsed
                        && Admission.vesselNamed(parsed.event()).equals("skua"))) {
            throw new Destination.ForbiddenException("only for tern");
        }
        arrived.addAll(batch);
        return new Receipt(batch.size(), 0, 0, List.of());
    }

    @Test
    void aReportInAnothersNameIsRefusedByItself() throws Exception {
        List<Item> batch = Stream.of("Chief", null, "Chief")
                .<Item>map(by -> new Item.Parsed(
                        new Place("t", 1),
                        ConditionEvent.discrete("tern", START, "oil", ConditionKind.FAILURE),
                        null,
                        new Item.Remark(by, null)))
                .toList();
        up = true;

        new Unattended(items -> {
                    if (items.stream()
                            .anyMatch(item -> item instanceof Item.Parsed parsed
                                    && parsed.remark().by() != null)) {
                        throw new Destination.ForbiddenException("not in that name");
                    }
                    return deliver(items);
                })
                .deliver(batch);

        assertThat(arrived.subList(arrived.size() - 3, arrived.size()))
                .map(Item.Parsed.class::isInstance)
                .containsExactly(false, true, false);
    }

    private SpoolSender open(long limit, boolean sourceCanWait) throws IOException {
        return new SpoolSender(
                new Spool(dir),
                limit,
                sourceCanWait,
                sourceCanWait ? Duration.ZERO : Retries.FOR_EVER,
                new Unattended(this::deliver),
                deliveries,
                new PrintWriter(err));
    }

    /** A reading each second, and an alarm in place of every 7,000th. */
    private static List<Item> seconds(int from, int to) {
        return IntStream.range(from, to)
                .<Item>mapToObj(second -> new Item.Parsed(
                        new Place("t", 1),
                        second % 7_000 == 1
                                ? ConditionEvent.discrete(
                                        "tern", START.plusSeconds(second), "trip", ConditionKind.ALARM)
                                : ConditionEvent.reading("tern", START.plusSeconds(second), "oil", second),
                        null))
                .toList();
    }

    private static void feed(Outlet outlet, int from, int to) {
        for (int second = from; second < to; second += 1_000) {
            outlet.take(seconds(second, second + 1_000));
        }
    }

    private List<Integer> arrivedSeconds() {
        return List.copyOf(arrived).stream()
                .filter(Item.Parsed.class::isInstance)
                .map(item -> (int)
                        Duration.between(START, ((Item.Parsed) item).event().time())
                                .toSeconds())
                .toList();
    }

    private List<Integer> readings() {
        return withoutAlarms(arrivedSeconds());
    }

    private static List<Integer> withoutAlarms(List<Integer> seconds) {
        return seconds.stream().filter(second -> second % 7_000 != 1).toList();
    }

    private static List<Integer> range(int... ends) {
        return IntStream.range(0, ends.length / 2)
                .flatMap(at -> IntStream.range(ends[2 * at], ends[2 * at + 1]))
                .boxed()
                .toList();
    }

    @Test
    void whenTheLinkReturnsTheStandingAlarmAndTheNewestGoFirstAndThenTheBacklogInItsOrder() throws IOException {
        try (SpoolSender sender = open(1 << 30, false)) {
            feed(sender, 0, 17_000);
            int before = refused.get();
            await().atMost(LiveMonitor.PATIENCE).until(() -> refused.get() > before);
            up = true;
            sender.drain();
        }

        assertThat(arrivedSeconds().get(0)).isEqualTo(7_001);
        assertThat(readings()).isEqualTo(withoutAlarms(range(13_000, 17_000, 0, 13_000)));
        assertThat(err.toString()).containsOnlyOnce("no link; spooling").contains("the link is back");
        assertThat(dir).isDirectoryNotContaining("glob:**ndjson*");
    }

    @Test
    void whileTheLinkIsUpEachReadingArrivesOnceAndInOrder() throws IOException {
        up = true;
        try (SpoolSender sender = open(8_192, true)) {
            IntStream.range(0, 6).forEach(batch -> sender.take(seconds(40 * batch, 40 * batch + 40)));
            sender.drain();
        }
        try (SpoolSender sender = open(1 << 30, true)) {
            feed(sender, 240, 30_240);
            sender.drain();
        }

        assertThat(readings()).isEqualTo(withoutAlarms(range(0, 30_240)));
    }

    @Test
    void whatACrashLeavesHalfDoneLosesNothingAndASecondProcessIsKeptOut() throws IOException {
        try (SpoolSender sender = open(1 << 30, false)) {
            feed(sender, 0, 6_000);
            assertThatThrownBy(() -> new Spool(dir)).isInstanceOf(UnavailableException.class);
        }
        Files.writeString(dir.resolve("000000000002.ndjson"), "{\"vesselId\":\"te", StandardOpenOption.APPEND);
        Files.writeString(dir.resolve("000000000001.ndjson"), "its gzip was finished, but it was not yet deleted\n");
        Files.writeString(dir.resolve("unfinished"), "half a gzip");

        up = true;
        try (SpoolSender sender = open(1 << 30, false)) {
            sender.drain();
        }

        assertThat(arrived).hasSize(6_001);
        assertThat(arrivedSeconds()).isEqualTo(range(1, 2, 5_000, 6_000, 0, 5_000));
    }

    @Test
    void aDamagedFileIsReportedAndHoldsUpNothing() throws IOException {
        try (SpoolSender sender = open(1 << 30, false)) {
            feed(sender, 0, 11_000);
        }
        Path file = dir.resolve("000000000001.ndjson.gz");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 9_000));

        up = true;
        try (SpoolSender sender = open(1 << 30, false)) {
            sender.drain();
        }

        assertThat(new HashSet<>(arrivedSeconds()).containsAll(range(0, 100, 5_000, 11_000)))
                .isTrue();
        assertThat(arrived)
                .filteredOn(Item.Unreadable.class::isInstance)
                .anyMatch(item -> ((Item.Unreadable) item).fault().reason().contains("spool file is lost"));
    }

    @Test
    void aFullSpoolDropsItsOldestReadingsKeepsTheAlarmsAndSaysSoAtBothEnds() throws IOException {
        long limit = 560_000;
        String remainder;
        try (SpoolSender sender = open(limit, false)) {
            feed(sender, 0, 50_000);
            try (Stream<Path> files = Files.list(dir)) {
                assertThat(files.mapToLong(file -> file.toFile().length()).sum())
                        .isLessThanOrEqualTo(limit);
            }
            up = true;
            sender.drain();
            remainder = sender.remainder();
        }

        int dropped = 50_000 - new HashSet<>(arrivedSeconds()).size();
        assertThat(dropped).isPositive();
        assertThat(remainder).isEqualTo(", " + dropped + " dropped, 0 KiB in the spool");
        assertThat(arrivedSeconds()).contains(1, 7_001, 14_001, 49_999).doesNotContain(0, 2);
        assertThat(err.toString()).containsOnlyOnce("the spool is full");
        assertThat(arrived)
                .filteredOn(Item.Unreadable.class::isInstance)
                .map(item -> ((Item.Unreadable) item).fault().reason())
                .contains(
                        "the sender's spool was full, and dropped 4999 readings from 2024-03-01T00:00:00Z to 2024-03-01T01:23:19Z");
    }

    @Test
    void aStandingAlarmStillGoesFirstAfterARestart() throws IOException {
        try (SpoolSender sender = open(1 << 30, false)) {
            feed(sender, 0, 1_000);
        }
        try (Spool spool = new Spool(dir)) {
            spool.append(seconds(1_000, 1_002));

            assertThat(spool.firstFrom(spool.newest()).items())
                    .map(item -> ((Item.Parsed) item).event().time())
                    .containsExactly(START.plusSeconds(1), START.plusSeconds(1_000), START.plusSeconds(1_001));
        }
    }

    @Test
    void whenOnlyAlarmsAreLeftTheOldestGoAndThatIsToldToo() throws IOException {
        try (Spool spool = new Spool(dir)) {
            for (int second = 0; second < 20_000; second += 4_000) {
                spool.append(seconds(second, second + 4_000));
            }
            IntStream.range(0, 4).forEach(file -> assertThatCode(spool::thin).doesNotThrowAnyException());
            assertThat(spool.firstFrom(0).items())
                    .as("three alarms and four gaps, in one file")
                    .hasSize(7);

            spool.thin();

            assertThat(spool.firstFrom(0).items())
                    .last()
                    .satisfies(
                            item -> assertThat(((Item.Unreadable) item).fault().reason())
                                    .contains("dropped 3 alarms and other events, and 4 rejections"));
        }
    }

    @Test
    void aFileIsNeverDroppedFrom() throws IOException {
        try (SpoolSender sender = open(150_000, true)) {
            assertThatThrownBy(() -> feed(sender, 0, 9_000)).hasMessageContaining("nothing was dropped");
            assertThat(sender.remainder()).startsWith(", 0 dropped");
        }
    }

    @Test
    void anEventThatTheTokenMayNotPublishBecomesARejectionAndHoldsUpNoOthers() throws IOException {
        up = true;
        try (SpoolSender sender = open(1 << 30, false)) {
            sender.take(Stream.concat(
                            Stream.of(new Item.Parsed(
                                    new Place("t", 1), ConditionEvent.reading("skua", START, "oil", 1), null)),
                            seconds(2, 5).stream())
                    .toList());
            sender.drain();
        }

        assertThat(arrivedSeconds()).containsOnly(2, 3, 4);
        assertThat(arrived)
                .filteredOn(Item.Unreadable.class::isInstance)
                .singleElement()
                .satisfies(item -> assertThat(new String(((Item.Unreadable) item).bytes(), UTF_8))
                        .contains("skua"));
    }
}
