package io.fleetrisk.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    @TempDir
    Path data;

    private static Cluster cluster(EmbeddedBroker broker) {
        return new Cluster(broker.bootstrapServers(), Map.of(), Topics.DEFAULT);
    }

    /** Writes one record to each of two topics, and then goes on with another transaction elsewhere. */
    private static void transact(Cluster cluster, String name, boolean commit) {
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of("transactional.id", name))) {
            producer.initTransactions();
            for (List<String> topics : List.of(List.of("whole", name), List.of("later"))) {
                producer.beginTransaction();
                topics.forEach(topic ->
                        Answers.await(producer.send(new ProducerRecord<>(topic, name.getBytes(UTF_8))), "send"));
                if (commit == topics.contains(name)) {
                    producer.commitTransaction();
                } else {
                    producer.abortTransaction();
                }
            }
        }
    }

    /** Cuts the last batch off a partition, as if its marker had never been written. */
    private void loseMarker(String topic) throws IOException {
        Path partition = data.resolve("logs").resolve(topic + "-0");
        Path segment = partition.resolve("00000000000000000000.log");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(segment));
        int firstBatch = Long.BYTES + Integer.BYTES + bytes.getInt(Long.BYTES);
        assertThat(firstBatch).isLessThan(bytes.limit());
        Files.write(segment, Arrays.copyOf(bytes.array(), firstBatch));
        try (Stream<Path> files = Files.list(partition)) {
            for (Path file : files.filter(file -> file.toString().matches(".*(snapshot|index)"))
                    .toList()) {
                Files.delete(file);
            }
        }
    }

    private static List<String> committed(Cluster cluster, String topic) {
        List<String> values = new ArrayList<>();
        try (TopicFollower follower = TopicFollower.of(cluster, Map.of(topic, TopicFollower.ALL))) {
            follower.readToEnd(record -> values.add(new String(record.value(), UTF_8)));
        }
        return values;
    }

    @Test
    void aTransactionWhoseMarkerWasLostGetsTheOutcomeThatItHadElsewhere() throws IOException {
        try (EmbeddedBroker broker = EmbeddedBroker.start(data, 0, false);
                Admin admin = cluster(broker).admin()) {
            Answers.await(
                    admin.createTopics(Stream.of("whole", "later", "committed", "aborted")
                                    .map(name -> new NewTopic(name, 1, (short) 1))
                                    .toList())
                            .all(),
                    "create");
            transact(cluster(broker), "committed", true);
            transact(cluster(broker), "aborted", false);
        }
        loseMarker("committed");
        loseMarker("aborted");
        Files.delete(data.resolve("logs/.kafka_cleanshutdown"));
        Files.delete(data.resolve("logs/recovery-point-offset-checkpoint"));

        try (EmbeddedBroker broker = EmbeddedBroker.start(data, 0, false)) {
            assertThat(committed(cluster(broker), "whole")).containsExactly("committed");
            assertThat(committed(cluster(broker), "committed")).containsExactly("committed");
            assertThat(committed(cluster(broker), "aborted")).isEmpty();
        }
    }
}
