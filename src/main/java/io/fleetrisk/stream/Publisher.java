package io.fleetrisk.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.watch.Reporter;
import io.fleetrisk.risk.watch.WatchOrder;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.jspecify.annotations.Nullable;

/**
 * Sends events to the input topics. Each future completes once every in-sync replica has the record, or fails when the
 * patience runs out. Sending an event twice is harmless. It is safe for use by several threads.
 */
public final class Publisher implements AutoCloseable {
    private static final int LINGER_MILLIS = 5;

    private final KafkaProducer<byte[], byte[]> producer;
    private final Topic<ConditionEvent> conditions;
    private final Topic<JudgementEvent> judgements;
    private final Topic<Acknowledgement> acknowledgements;
    private final Topic<Rejection> rejections;
    private final Topic<WatchOrder> orders;
    private final boolean writesRejections;

    /** @param patience how long a record is retried; a call blocks for at most as long, if there is no broker or no room */
    public Publisher(Cluster cluster, Duration patience) {
        this(cluster, patience, true);
    }

    /** For an account that may be allowed to write input and nothing else. Kafka must be reachable. */
    public static Publisher ofSender(Cluster cluster, Duration patience) {
        return new Publisher(
                cluster, patience, cluster.permits(cluster.topics().rejections().name(), AclOperation.WRITE));
    }

    private Publisher(Cluster cluster, Duration patience, boolean writesRejections) {
        this.writesRejections = writesRejections && cluster.topics().canWriteOutput();
        int millis = (int) Math.min(patience.toMillis(), Integer.MAX_VALUE - LINGER_MILLIS);
        producer = cluster.producer(Map.of(
                ProducerConfig.ACKS_CONFIG,
                "all",
                // Repeats and order do not matter here. With idempotence, a first batch that is retried behind later
                // ones, as on a
                // topic that has just been created, is refused as out of sequence until the patience runs out.
                ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
                false,
                ProducerConfig.LINGER_MS_CONFIG,
                LINGER_MILLIS,
                ProducerConfig.BATCH_SIZE_CONFIG,
                64 * 1024,
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "lz4",
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                Cluster.LARGEST_RECORD,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                millis,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                Math.min(millis, 30_000),
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                millis + LINGER_MILLIS));
        conditions = cluster.topics().conditions();
        judgements = cluster.topics().judgements();
        acknowledgements = cluster.topics().acknowledgements();
        rejections = cluster.topics().rejections();
        orders = cluster.topics().orders();
    }

    /** Sends it as Avro, under its vessel as the key, which saves the monitor a hop. */
    public CompletableFuture<Void> send(Event event) {
        if (event instanceof ConditionEvent condition) {
            return send(conditions.name(), condition.vesselId(), conditions.encode(condition));
        }
        if (event instanceof JudgementEvent judgement) {
            return send(judgements.name(), judgement.vesselId(), judgements.encode(judgement));
        }
        Acknowledgement acknowledgement = (Acknowledgement) event;
        return send(
                acknowledgements.name(),
                Alert.vesselOf(acknowledgement.alertId()),
                acknowledgements.encode(acknowledgement));
    }

    /** Sends a condition in a person's name. */
    public CompletableFuture<Void> report(ConditionEvent event, Reporter reporter) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(conditions.name(), event.vesselId().getBytes(UTF_8), conditions.encode(event));
        ReportHeaders.write(reporter, record.headers());
        return send(record);
    }

    public CompletableFuture<Void> order(WatchOrder order) {
        return send(orders.name(), order.vesselId(), orders.encode(order));
    }

    /** Keeps an input that was refused before it reached a topic. */
    public CompletableFuture<Void> reject(Rejection rejection) {
        return writesRejections
                ? send(rejections.name(), rejection.vesselId(), rejections.encode(rejection))
                : send(SendersRejection.record(rejection));
    }

    /** Sends bytes as they are. */
    public CompletableFuture<Void> send(String topic, @Nullable String key, byte[] value) {
        return send(new ProducerRecord<>(topic, key == null ? null : key.getBytes(UTF_8), value));
    }

    CompletableFuture<Void> send(ProducerRecord<byte[], byte[]> record) {
        CompletableFuture<Void> sent = new CompletableFuture<>();
        try {
            Future<?> unused = producer.send(record, (metadata, fault) -> {
                if (fault == null) {
                    sent.complete(null);
                } else {
                    sent.completeExceptionally(fault);
                }
            });
        } catch (KafkaException e) {
            sent.completeExceptionally(e);
        }
        return sent;
    }

    /** Waits until every future so far is complete. */
    public void flush() {
        producer.flush();
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(2));
    }
}
