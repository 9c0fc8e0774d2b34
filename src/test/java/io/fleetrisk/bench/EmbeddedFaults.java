package io.fleetrisk.bench;

import static io.fleetrisk.bench.Rig.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.JarProcess;
import io.fleetrisk.cli.Web;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.stream.Answers;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.EmbeddedBroker;
import io.fleetrisk.stream.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** The default set-up, with broker and monitor in one process: killed again and again under load, frozen, stalled and interrupted. */
final class EmbeddedFaults {
    private static final List<String> JVM = List.of("-Xmx768m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    private static final int VESSELS = 24;

    record Result(int kills, long slowestStartMillis, FaultAudit.Checked checked) {}

    private final Path directory;
    private final Path config;
    private final int httpPort = Rig.freePort();
    private final int kafkaPort = Rig.freePort();
    private final String url = "http://127.0.0.1:" + httpPort;
    private final Cluster cluster = new Cluster(EmbeddedBroker.address(kafkaPort), Map.of(), Topics.DEFAULT);
    private JarProcess process;

    private EmbeddedFaults(Rig rig) throws IOException {
        directory = rig.directory;
        config = rig.writeModel(VESSELS);
    }

    static Result run(int kills, long seed) throws Exception {
        try (Rig rig = new Rig()) {
            rig.brokers.close();
            EmbeddedFaults run = new EmbeddedFaults(rig);
            try {
                return run.inflict(kills, seed);
            } finally {
                run.process.close();
            }
        }
    }

    private JarProcess start() {
        process = JarProcess.start(
                JarProcess.JAR,
                directory,
                JVM,
                "run",
                "--config",
                config,
                "--data-dir",
                "embedded",
                "--http-port",
                httpPort,
                "--kafka-port",
                kafkaPort);
        return process;
    }

    private Result inflict(int kills, long seed) throws Exception {
        FleetModel model = ModelFiles.read(config);
        Random random = new Random(seed);
        interruptTheStart();
        start().awaitReady();
        SteadyLoad load = new SteadyLoad(model, () -> List.of(url), seed);
        long slowest = 0;
        for (int kill = 1; kill <= kills; kill++) {
            Thread.sleep(random.nextInt(300, 1_200));
            process.kill();
            long killed = System.nanoTime();
            assertThat(start().awaitReady().output()).as("no marker was lost").doesNotContain("has held open");
            long took = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - killed);
            slowest = Math.max(slowest, took);
            say("kill " + kill + " of " + kills + ": ready after " + took + " ms");
        }
        freeze();
        stall();
        return new Result(kills, slowest, FaultAudit.of(model, load, cluster));
    }

    private void interruptTheStart() throws InterruptedException {
        for (int millis : List.of(0, 700, 2_000, 3_500)) {
            start().awaitOutput("Starting");
            Thread.sleep(millis);
            assertThat(process.stop()).as(process::output).isZero();
            assertThat(process.output()).doesNotContain("Exception");
        }
    }

    /** As on a machine that is too busy to run it. A fenced broker would come back as a new leader. */
    private void freeze() throws InterruptedException {
        say("a freeze");
        int before = leaderEpoch();
        process.signal("STOP");
        Thread.sleep(10_000);
        process.signal("CONT");
        Thread.sleep(3_000);
        awaitStatus(200);
        assertThat(leaderEpoch()).isEqualTo(before);
    }

    private int leaderEpoch() {
        TopicPartition partition =
                new TopicPartition(cluster.topics().conditions().name(), 0);
        try (Admin admin = cluster.admin()) {
            return Answers.await(
                            admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                                    .partitionResult(partition),
                            "ask")
                    .leaderEpoch()
                    .orElseThrow();
        }
    }

    private void stall() {
        say("a sender's open transaction");
        try (KafkaProducer<byte[], byte[]> sender =
                cluster.producer(Map.of("transactional.id", "careless", "transaction.timeout.ms", 600_000))) {
            sender.initTransactions();
            sender.beginTransaction();
            Answers.await(
                    sender.send(
                            new ProducerRecord<>(cluster.topics().conditions().name(), 0, null, new byte[1])),
                    "send");
            await().atMost(Rig.PATIENCE)
                    .until(() -> Web.get(url + "/health/ready").body().contains("holds up fleetrisk.conditions-0"));
            awaitStatus(503);
            assertThat(Web.get(url + "/metrics").body())
                    .contains("fleetrisk_trouble{kind=\"stall\"} 1.0")
                    .containsPattern("fleetrisk_input_lag_records [1-9]")
                    .containsPattern("fleetrisk_input_age_seconds [1-9]\\d");
            sender.abortTransaction();
        }
        awaitStatus(200);
    }

    private void awaitStatus(int status) {
        await().atMost(Rig.PATIENCE).until(() -> Web.get(url + "/health/ready").statusCode() == status);
    }
}
