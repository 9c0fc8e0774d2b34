package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.stream.TestBroker;
import io.fleetrisk.topology.Fleets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each fault at the start gives one message, with no stack trace. */
class StartFaultsTest {
    @TempDir
    Path config;

    @TempDir
    Path data;

    @BeforeEach
    void writeModel() {
        Fleets.write(config, 1);
    }

    private void assertFails(int status, String message, Object... flags) {
        Run run = Run.of(Stream.concat(Stream.of("run", "--config", config, "--data-dir", data), Arrays.stream(flags))
                .toArray());

        assertThat(run.err().lines().filter(line -> !line.startsWith("Starting")))
                .singleElement()
                .asString()
                .startsWith("fleetrisk: ")
                .contains(message);
        assertThat(run.status()).isEqualTo(status);
    }

    @Test
    void aBusyPort() throws IOException {
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertFails(1, String.valueOf(busy.getLocalPort()), "--http-port", busy.getLocalPort(), "--kafka-port", 0);
            assertFails(
                    1,
                    "cannot start Kafka on port " + busy.getLocalPort(),
                    "--http-port",
                    0,
                    "--kafka-port",
                    busy.getLocalPort());
        }
    }

    @Test
    void aBrokerThatDoesNotAnswer() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + mute.getLocalPort();
            assertFails(1, "cannot reach Kafka at " + address, "--http-port", 0, "--bootstrap-servers", address);
        }
    }

    @Test
    void aBadModelFile() throws IOException {
        Files.writeString(
                config.resolve("assessments/deck/judgements.csv"), "expert,hazard,criterion,value\na,leak,P,often\n");

        assertFails(2, "judgements.csv:2");
    }

    @Test
    void aBadKafkaSetting() {
        assertFails(
                2,
                "security.protocol",
                "--http-port",
                0,
                "--bootstrap-servers",
                TestBroker.bootstrapServers(),
                "-X",
                "security.protocol=TLS");
    }

    @Test
    void aDataDirectoryInUse() {
        try (LiveMonitor monitor = LiveMonitor.start(config, data)) {
            assertFails(
                    1,
                    "is in use by another fleetrisk",
                    "--http-port",
                    0,
                    "--bootstrap-servers",
                    monitor.cluster().bootstrapServers(),
                    "--topic-prefix",
                    monitor.cluster().topics().prefix());
        }
    }
}
