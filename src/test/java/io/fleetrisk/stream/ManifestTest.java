package io.fleetrisk.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.risk.Timing;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManifestTest {
    /** Its topics have other ids than these, as after a restore to another cluster. */
    @Test
    void theManifestOfFormat2StillMeansTheSameOnACopyOfItsTopics(@TempDir Path state) throws IOException {
        Cluster cluster = TestBroker.newCluster();
        Properties pinned = new Properties();
        pinned.load(new StringReader(Files.readString(Path.of("src/test/resources/released/2-manifest.properties"))
                .replace("PREFIX", cluster.topics().prefix())));
        Manifest.read(cluster)
                .put(
                        pinned.stringPropertyNames().stream()
                                .collect(Collectors.toMap(key -> key, pinned::getProperty)),
                        Duration.ofSeconds(60));
        Path stores = Files.createDirectory(state.resolve("stores"));
        Path task = Files.createDirectory(stores.resolve("0_0"));
        Files.writeString(state.resolve("seal"), "5e3c7a52-8f0b-4a39-b1d2-0c9e4f6a7d18");

        TopicGuard guard = TopicGuard.check(cluster);
        Installation installation = guard.pinned(TopicLayout.DEFAULT.create(cluster, Timing.DEFAULT));
        assertThat(installation.partitions()).isEqualTo(2);
        assertThat(installation.spread())
                .containsEntry(cluster.topics().rankings().name(), 3);
        assertThat(installation.outputs()).isEqualTo(pinned.getProperty("outputs"));

        StateSeal.open(guard.manifest(), stores);
        assertThat(task).as("sealed").exists();
        StateSeal.open(guard.manifest(), stores);
        assertThat(task).as("after a crash").doesNotExist();
    }
}
