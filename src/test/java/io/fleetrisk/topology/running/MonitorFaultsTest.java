package io.fleetrisk.topology.running;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.OutputFormat;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.TestBroker;
import io.fleetrisk.stream.TopicGuard;
import io.fleetrisk.stream.TopicLayout;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.topology.EngineRoom;
import io.fleetrisk.topology.Outputs;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.PipelineMetrics;
import io.fleetrisk.topology.RiskTopology;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real topology on a real broker, with one more processor that times out as a producer does. */
@Tag("slow")
class MonitorFaultsTest {
    @TempDir
    Path dir;

    private final Cluster cluster =
            new Cluster(TestBroker.bootstrapServers(), Map.of(), new Topics(TestBroker.newPrefix(), OutputFormat.AVRO));
    private final AtomicInteger timeouts = new AtomicInteger();
    private final AtomicInteger revivals = new AtomicInteger();

    private final class Faulty implements Processor<byte[], byte[], Void, Void> {
        private boolean started;

        @Override
        public void init(ProcessorContext<Void, Void> context) {
            revivals.addAndGet(started ? 1 : 0);
            started = true;
        }

        @Override
        public void process(Record<byte[], byte[]> record) {
            if (timeouts.getAndUpdate(left -> Math.max(left - 1, 0)) > 0) {
                throw new TimeoutException("too slow");
            }
        }
    }

    private Monitor start() {
        Pipeline pipeline = new Pipeline(
                Admission.of(EngineRoom.write(dir.resolve("config"), 1)),
                cluster.topics(),
                Timing.DEFAULT,
                new TopicLayout(1, (short) 1).create(cluster, Timing.DEFAULT),
                new PipelineMetrics(new SimpleMeterRegistry()));
        Topology topology = RiskTopology.of(pipeline, Clock.systemUTC()).addProcessor("faulty", Faulty::new, "input");
        return Monitor.start(topology, pipeline, cluster, TopicGuard.check(cluster), dir.resolve("state"), 1);
    }

    private void alarm(String signal) {
        try (Publisher publisher = new Publisher(cluster, LiveMonitor.PATIENCE)) {
            publisher
                    .send(ConditionEvent.discrete("v0", Instant.now(), signal, ConditionKind.ALARM))
                    .join();
        }
    }

    private void awaitAlarms(String... hazards) {
        await().atMost(LiveMonitor.PATIENCE).untilAsserted(() -> {
            Outputs outputs = Outputs.read(cluster);
            assertThat(outputs.alerts().values()).extracting(Alert::hazard).containsExactlyInAnyOrder(hazards);
            assertThat(hazards)
                    .allMatch(hazard -> outputs.hazard("v0/machinery", hazard).condition() == 1);
        });
    }

    @Test
    void aTaskThatTimedOutIsMadeAnewWithAllItsState() {
        try (Monitor monitor = start()) {
            alarm(EngineRoom.TRIP);
            awaitAlarms("engine");
            timeouts.set(1);
            alarm(EngineRoom.BILGE);

            awaitAlarms("engine", "bilge");
            assertThat(timeouts).hasValue(0);
            assertThat(revivals).hasValue(0);
            assertThat(monitor.failure()).isNotDone();
        }
    }

    @Test
    void workThatKeepsFailingWhileKafkaIsWellStopsTheMonitor() {
        timeouts.set(100);
        try (Monitor monitor = start()) {
            alarm(EngineRoom.TRIP);

            assertThat(monitor.failure())
                    .succeedsWithin(LiveMonitor.PATIENCE)
                    .extracting(Throwable::getMessage)
                    .asString()
                    .contains("5 times in a row while Kafka was well");
            assertThat(monitor.isProcessing()).isFalse();
        }
    }
}
