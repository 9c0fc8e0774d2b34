package io.fleetrisk.topology.running;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.risk.Timing;
import io.fleetrisk.stream.Answers;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.TestBroker;
import io.fleetrisk.stream.TopicLayout;
import io.fleetrisk.topology.Backlog;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class InputProbeTest {
    @Test
    void inputBehindAnOpenTransactionIsCountedAgedAndReported() {
        Cluster cluster = TestBroker.newCluster();
        TopicPartition partition =
                new TopicPartition(cluster.topics().conditions().name(), 0);
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(partition.topic(), 0, null, new byte[1]);
        try (Admin admin = cluster.admin();
                InputProbe probe = new InputProbe(cluster);
                KafkaProducer<byte[], byte[]> sender =
                        cluster.producer(Map.of("transactional.id", partition.topic()))) {
            sender.initTransactions();
            sender.beginTransaction();
            Instant sent = Instant.ofEpochMilli(
                    Answers.await(sender.send(record), "send").timestamp());
            try (KafkaProducer<byte[], byte[]> other = cluster.producer(Map.of())) {
                IntStream.range(0, 15_000).forEach(i -> {
                    Future<?> unused = other.send(record);
                });
            }
            IntFunction<InputProbe.Finding> after =
                    seconds -> probe.measure(admin, Set.of(partition), sent.plusSeconds(seconds));

            assertThat(after.apply(5))
                    .isEqualTo(new InputProbe.Finding(
                            Map.of(partition, new Backlog.Waiting(15_001, Duration.ofSeconds(5), 0)),
                            Optional.empty()));
            assertThat(after.apply(35).stall().orElseThrow())
                    .contains("an open transaction of producer", partition + " from offset 0");

            sender.abortTransaction();
            await().until(() -> after.apply(36).stall().isEmpty());
            assertThat(after.apply(66).stall().orElseThrow()).contains("no instance has read " + partition);

            Answers.await(
                    admin.alterConsumerGroupOffsets(
                                    cluster.topics().application(), Map.of(partition, new OffsetAndMetadata(15_001)))
                            .all(),
                    "commit");
            assertThat(after.apply(200))
                    .as("a marker is no input")
                    .isEqualTo(new InputProbe.Finding(Map.of(), Optional.empty()));

            Answers.await(admin.deleteTopics(List.of(partition.topic())).all(), "delete");
            TopicLayout.DEFAULT.create(cluster, Timing.DEFAULT);
            await().untilAsserted(() -> assertThatThrownBy(() -> after.apply(201))
                    .hasMessageContaining("has gone back from offset 15002 to 0"));
        }
    }
}
