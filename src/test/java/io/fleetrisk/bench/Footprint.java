package io.fleetrisk.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.cli.JarProcess;
import io.fleetrisk.cli.Web;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.TopicLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;

/** What a running monitor takes of its machine. Resident memory needs Linux. */
final class Footprint {
    private Footprint() {}

    static Duration cpu(JarProcess monitor) {
        return monitor.handle().info().totalCpuDuration().orElseThrow();
    }

    static long peakResidentMiB(JarProcess monitor) throws IOException {
        Path status = Path.of("/proc", String.valueOf(monitor.handle().pid()), "status");
        return number(Files.readString(status), "VmHWM:\\s*(\\d+)") >> 10;
    }

    /** What survives a full collection. Its histogram by class is left beside the logs. */
    static long liveHeapMiB(Rig rig, JarProcess monitor) throws IOException {
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        String.valueOf(monitor.handle().pid()),
                        "GC.class_histogram")
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), UTF_8);
        Files.writeString(rig.directory.resolve("heap.txt"), histogram);
        return number(histogram, "Total\\s+\\d+\\s+(\\d+)") >> 20;
    }

    /** The stream's stores, without the copy of the history. */
    static long stateMiB(Rig rig, Cluster cluster, String dataDir) throws IOException {
        return PathUtils.sizeOfDirectory(rig.directory
                        .resolve(dataDir)
                        .resolve("state")
                        .resolve(TopicLayout.DEFAULT
                                .create(cluster, Timing.DEFAULT)
                                .id())
                        .resolve(cluster.topics().application()))
                >> 20;
    }

    static long metric(JarProcess monitor, String name) {
        return number(Web.get(monitor.url() + "/metrics").body(), name + " (\\d+)");
    }

    private static long number(String text, String pattern) {
        return Long.parseLong(Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }
}
