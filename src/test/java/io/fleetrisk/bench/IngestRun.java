package io.fleetrisk.bench;

import static io.fleetrisk.bench.Rig.round;
import static io.fleetrisk.bench.Rig.say;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.cli.JarProcess;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.events.EventFiles;
import io.fleetrisk.formats.events.ModelledSignals;
import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.stream.Cluster;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One ship's log of two million values: only read, backtested, and published to a running monitor both ways. Each is a new process. */
public final class IngestRun {
    private static final int VALUES = 2_000_000;
    private static final Duration STEP = Duration.ofSeconds(10);

    record Result(
            int values,
            double readSeconds,
            double backtestSeconds,
            double kafkaSeconds,
            double httpSeconds,
            double backtestToRead,
            double httpToKafka) {}

    private final Rig rig;
    private final Path config;
    private final Path log;
    private int values;

    private IngestRun(Rig rig) throws IOException {
        this.rig = rig;
        config = rig.writeModel(1);
        log = Files.createDirectories(rig.directory.resolve("logs")).resolve("log.csv");
    }

    public static void main(String[] args) throws Exception {
        try (Rig rig = new Rig()) {
            say(Json.text(new IngestRun(rig).run()));
        }
    }

    /** Reads a log as the commands do, and does nothing with it. */
    public static final class OnlyRead {
        private OnlyRead() {}

        public static void main(String[] args) {
            Path config = Path.of(args[0]);
            AtomicInteger items = new AtomicInteger();
            new EventFiles(ReadOptions.of(config, List.of()), ModelledSignals.of(ModelFiles.read(config)), note -> {})
                    .read(Path.of(args[1]), item -> items.incrementAndGet());
            assertThat(items.get()).isGreaterThanOrEqualTo(VALUES);
        }
    }

    private Result run() throws Exception {
        write();
        long start = System.nanoTime();
        Process reader = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        OnlyRead.class.getName(),
                        config.toString(),
                        log.toString())
                .inheritIO()
                .start();
        assertThat(reader.waitFor()).isZero();
        double read = round((System.nanoTime() - start) / 1e9);
        double backtest = time("%,d used", "backtest", log, "--config", config);
        double kafka = publish("kafka");
        double http = publish("http");
        return new Result(values, read, backtest, kafka, http, round(backtest / read), round(http / kafka));
    }

    private void write() throws IOException {
        Workload workload = new Workload(ModelFiles.read(config), Workload.USUAL);
        int rows = VALUES / workload.round() + 1;
        values = rows * workload.round();
        Instant from = Instant.now().truncatedTo(ChronoUnit.SECONDS).minus(STEP.multipliedBy(rows));
        try (Writer out = Files.newBufferedWriter(log)) {
            for (int row = 0; row < rows; row++) {
                Instant time = from.plus(STEP.multipliedBy(row));
                List<ConditionEvent> cells = Stream.generate(() -> workload.next(time))
                        .limit(workload.round())
                        .toList();
                if (row == 0) {
                    out.write(line("vessel,time", cells, ConditionEvent::signal));
                }
                out.write(line("ship-0," + time, cells, cell -> String.valueOf(Math.round(cell.value() * 1e4) / 1e4)));
            }
        }
    }

    private static String line(String start, List<ConditionEvent> cells, Function<ConditionEvent, String> text) {
        return cells.stream().map(text).collect(Collectors.joining(",", start + ",", "\n"));
    }

    private double publish(String way) throws Exception {
        Cluster cluster = rig.cluster(way);
        try (JarProcess monitor =
                rig.monitor(cluster, config, way, 0, Rig.ONE_GIB).awaitReady()) {
            double seconds = way.equals("http")
                    ? time("%d accepted (0 unused)", "publish", log, "--config", config, "--url", monitor.url())
                    : time(
                            "%d accepted (0 unused)",
                            "publish",
                            log,
                            "--config",
                            config,
                            "--bootstrap-servers",
                            cluster.bootstrapServers(),
                            "--topic-prefix",
                            way);
            Rig.awaitCommitted(cluster, cluster.topics().conditions().name(), Rig.PATIENCE);
            assertThat(monitor.stop()).as(monitor.output()).isZero();
            return seconds;
        }
    }

    /** The command must account for every value, in the words of the format. */
    private double time(String account, Object... command) {
        long start = System.nanoTime();
        try (JarProcess process = JarProcess.start(JarProcess.JAR, rig.directory, Rig.options(List.of()), command)) {
            assertThat(process.awaitExit()).as(process::output).isZero();
            double seconds = round((System.nanoTime() - start) / 1e9);
            say(command[0] + ": " + seconds + " s");
            assertThat(process.output()).contains(String.format(Locale.ROOT, account, values));
            return seconds;
        }
    }
}
