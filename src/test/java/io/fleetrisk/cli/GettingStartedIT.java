package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does what docs/getting-started.md says, with the packaged jar. Only the ports are its own. */
class GettingStartedIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");

    @TempDir
    Path dir;

    private final Map<String, String> outputs = new HashMap<>();

    @AutoClose
    private JarProcess monitor;

    private String url;

    @Test
    void itsCommandsLeadToABacktestAndALiveAlert() throws IOException {
        PathUtils.copyDirectory(Path.of("docs/examples"), Files.createDirectories(dir.resolve("docs/examples")));
        List<String> promised = List.of();
        for (MatchResult block : BLOCK.matcher(Files.readString(Path.of("docs/getting-started.md")))
                .results()
                .toList()) {
            List<String> lines = block.group(2).lines().toList();
            switch (block.group(1)) {
                case "sh" -> {
                    for (String line : lines) {
                        run(List.of(line.split(" ", -1)));
                    }
                }
                case "yaml" -> addSignals(lines);
                default -> promised = lines;
            }
        }

        assertThat(outputs.get("rank")).contains("Sea chest strainer: clogged");
        assertThat(outputs.get("backtest"))
                .containsPattern("(?i)detected:? +2 of 2|2 of 2 faults")
                .containsPattern("(?i)false alerts:? +0|0 false alerts");
        assertThat(promised).hasSize(3);
        List<String> words = promised;
        await().atMost(LiveMonitor.PATIENCE)
                .untilAsserted(() ->
                        assertThat(Web.json(url).at("/items/0").toString()).contains(words));
    }

    private void run(List<String> words) throws IOException {
        if (words.get(0).equals("curl")) {
            url = words.get(1).replace("http://127.0.0.1:8080", monitor.url());
            return;
        }
        assertThat(words.get(0)).isEqualTo("bin/fleetrisk");
        if (words.get(1).equals("run")) {
            Files.writeString(dir.resolve("fleet/fleetrisk.yaml"), "httpPort: 0\nkafkaPort: " + freePort() + "\n");
        }
        JarProcess process = JarProcess.start(
                JarProcess.JAR,
                dir,
                List.of("-XX:TieredStopAtLevel=1"),
                words.subList(1, words.size()).toArray());
        if (words.get(1).equals("run")) {
            monitor = process;
            monitor.awaitReady();
        } else {
            try (process) {
                assertThat(process.awaitExit()).as(process::output).isZero();
                outputs.put(words.get(1), process.output());
            }
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Each second line goes under the line before it. */
    private void addSignals(List<String> lines) throws IOException {
        Path file = dir.resolve("fleet/assessments/fmea/assessment.yaml");
        List<String> yaml = new ArrayList<>(Files.readAllLines(file));
        for (int i = 0; i < lines.size(); i += 2) {
            assertThat(yaml).contains(lines.get(i));
            yaml.add(yaml.indexOf(lines.get(i)) + 1, lines.get(i + 1));
        }
        Files.write(file, yaml);
    }
}
