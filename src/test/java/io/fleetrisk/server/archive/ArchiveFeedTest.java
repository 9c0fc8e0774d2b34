package io.fleetrisk.server.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.OutputFormat;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.TestBroker;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicLayout;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.UnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveFeedTest {
    @TempDir
    Path dir;

    private static Cluster logbookOf(String... texts) {
        Cluster cluster = new Cluster(
                TestBroker.bootstrapServers(), Map.of(), new Topics(TestBroker.newPrefix(), OutputFormat.JSON));
        new TopicLayout(1, (short) 1).create(cluster, Timing.DEFAULT);
        write(cluster, texts);
        return cluster;
    }

    private static void write(Cluster cluster, String... texts) {
        Topic<LogEntry> topic = cluster.topics().logbook();
        try (Publisher publisher = new Publisher(cluster, LiveMonitor.PATIENCE)) {
            for (String text : texts) {
                publisher
                        .send(
                                topic.name(),
                                text,
                                topic.encode(LogEntry.of(
                                        Instant.now(), LogEntry.Kind.MODEL, LogEntry.About.FLEET, null, text)))
                        .join();
            }
        }
    }

    private List<String> copy(Cluster cluster, String... onlyOnDisk) {
        try (Logbook logbook = new Logbook(cluster.topics(), dir, Duration.ofDays(1), Clock.systemUTC())) {
            for (String text : onlyOnDisk) {
                logbook.index.write(
                        logbook.rows(
                                cluster.topics()
                                        .logbook()
                                        .encode(LogEntry.of(
                                                Instant.now(), LogEntry.Kind.MODEL, LogEntry.About.FLEET, null, text)),
                                ""),
                        logbook.index.mark());
            }
            try (ArchiveFeed unused =
                    ArchiveFeed.start(cluster, cluster.topics().logbook(), logbook)) {
                await().atMost(LiveMonitor.PATIENCE)
                        .ignoreException(UnavailableException.class)
                        .untilAsserted(() -> Archives.requireWhole(logbook));
                return logbook.page(null, Instant.MIN, Instant.MAX, entry -> true, null, 10).entries().stream()
                        .map(LogEntry::text)
                        .toList();
            }
        }
    }

    @Test
    void aCopyGoesOnWhereItStoppedUnlessTheTopicIsAnotherOrItIsDamaged() throws IOException {
        Cluster first = logbookOf("a", "b");
        assertThat(copy(first)).containsExactlyInAnyOrder("a", "b");

        write(first, "c");
        assertThat(copy(first, "kept")).containsExactlyInAnyOrder("a", "b", "c", "kept");
        assertThat(copy(logbookOf("w", "x", "y", "z")))
                .as("a longer topic")
                .containsExactlyInAnyOrder("w", "x", "y", "z");
        assertThat(copy(first)).as("a shorter one").containsExactlyInAnyOrder("a", "b", "c");

        Files.writeString(dir.resolve("logbook/CURRENT"), "damaged");
        assertThat(copy(first)).containsExactlyInAnyOrder("a", "b", "c");
    }
}
