package io.fleetrisk.stream;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.internals.Topic;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.AbstractResponse;
import org.apache.kafka.common.requests.RequestHeader;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.common.requests.WriteTxnMarkersRequest;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.coordinator.transaction.TransactionState;
import org.apache.kafka.coordinator.transaction.generated.TransactionLogValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the transactions that a partition of the embedded broker holds open though their coordinator has finished them. Each gets the
 * outcome that the coordinator's log records. Kafka's admin client can only abort, which would tear a committed one in two.
 */
final class HangingTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(HangingTransactions.class);
    private static final String DOING = "look for hanging transactions";
    private static final int PATIENCE_MILLIS = 30_000;
    /** The first version whose brokers take a marker at the producer's own epoch. */
    private static final short MARKER_VERSION = 1;

    /** What a partition holds open, and what the coordinator's log says of it. */
    private static final class Open {
        final TopicPartition partition;
        final ProducerState producer;

        @Nullable
        TransactionResult outcome;

        boolean underWay;

        Open(TopicPartition partition, ProducerState producer) {
            this.partition = partition;
            this.producer = producer;
        }

        void read(TransactionLogValue entry) {
            if (entry.producerId() != producer.producerId()) {
                return;
            }
            // Ending a transaction raises the epoch by at most one.
            int raised = entry.producerEpoch() - producer.producerEpoch();
            underWay = (raised == 0 || raised == 1)
                    && entry.transactionPartitions() != null
                    && entry.transactionPartitions().stream()
                            .anyMatch(topic -> topic.topic().equals(partition.topic())
                                    && topic.partitionIds().contains(partition.partition()));
            TransactionState state = TransactionState.fromId(entry.transactionStatus());
            if (underWay && state == TransactionState.PREPARE_COMMIT) {
                outcome = TransactionResult.COMMIT;
            } else if (underWay && state == TransactionState.PREPARE_ABORT) {
                outcome = TransactionResult.ABORT;
            }
        }

        boolean isSameAs(Open other) {
            return partition.equals(other.partition)
                    && producer.producerId() == other.producer.producerId()
                    && producer.currentTransactionStartOffset().equals(other.producer.currentTransactionStartOffset());
        }
    }

    private HangingTransactions() {}

    static void mend(int port) {
        Cluster cluster = new Cluster(EmbeddedBroker.address(port), Map.of(), Topics.DEFAULT);
        try (Admin admin = cluster.admin()) {
            List<Open> open = open(admin);
            if (open.isEmpty()) {
                return;
            }
            readLog(cluster, open);
            // The coordinator may have ended some meanwhile.
            List<Open> stillOpen = open(admin);
            open.stream()
                    .filter(one -> !one.underWay && stillOpen.stream().anyMatch(one::isSameAs))
                    .forEach(one -> end(port, one));
        }
    }

    private static List<Open> open(Admin admin) {
        Set<String> names = Answers.await(
                admin.listTopics(new ListTopicsOptions().listInternal(true)).names(), DOING);
        List<TopicPartition> partitions =
                Answers.await(admin.describeTopics(names).allTopicNames(), DOING).values().stream()
                        .flatMap(topic -> topic.partitions().stream()
                                .map(each -> new TopicPartition(topic.name(), each.partition())))
                        .toList();
        if (partitions.isEmpty()) {
            return List.of();
        }
        return Answers.await(admin.describeProducers(partitions).all(), DOING).entrySet().stream()
                .flatMap(partition -> partition.getValue().activeProducers().stream()
                        .filter(producer ->
                                producer.currentTransactionStartOffset().isPresent())
                        .map(producer -> new Open(partition.getKey(), producer)))
                .toList();
    }

    private static void readLog(Cluster cluster, List<Open> open) {
        try (TopicFollower log =
                TopicFollower.of(cluster, Map.of(Topic.TRANSACTION_STATE_TOPIC_NAME, TopicFollower.ALL))) {
            log.readToEnd(record -> {
                if (record.value() != null) {
                    ByteBuffer bytes = ByteBuffer.wrap(record.value());
                    short version = bytes.getShort();
                    TransactionLogValue entry = new TransactionLogValue(new ByteBufferAccessor(bytes), version);
                    open.forEach(one -> one.read(entry));
                }
            });
        }
    }

    private static void end(int port, Open open) {
        String which = "the transaction that " + open.partition + " has held open since offset "
                + open.producer.currentTransactionStartOffset().orElseThrow();
        if (open.outcome == null) {
            LOG.error("Kafka no longer knows the outcome of {}; see \"A stall\" in docs/operations.md", which);
            return;
        }
        Set<Errors> errors = send(port, open.partition, open.producer, open.outcome);
        if (!errors.equals(Set.of(Errors.NONE))) {
            throw new UnavailableException("cannot end " + which + ": " + errors);
        }
        LOG.warn("Ended {} with the {} that its coordinator had recorded", which, open.outcome);
    }

    private static Set<Errors> send(
            int port, TopicPartition partition, ProducerState producer, TransactionResult outcome) {
        RequestHeader header = new RequestHeader(ApiKeys.WRITE_TXN_MARKERS, MARKER_VERSION, "fleetrisk", 1);
        ByteBuffer request = new WriteTxnMarkersRequest.Builder(List.of(new WriteTxnMarkersRequest.TxnMarkerEntry(
                        producer.producerId(),
                        (short) producer.producerEpoch(),
                        producer.coordinatorEpoch().orElse(0),
                        outcome,
                        List.of(partition),
                        (short) 0)))
                .build(MARKER_VERSION)
                .serializeWithHeader(header);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(PATIENCE_MILLIS);
            DataOutputStream out = new DataOutputStream(socket.getOutputStream());
            out.writeInt(request.remaining());
            out.write(Utils.toArray(request));
            DataInputStream in = new DataInputStream(socket.getInputStream());
            return AbstractResponse.parseResponse(ByteBuffer.wrap(in.readNBytes(in.readInt())), header)
                    .errorCounts()
                    .keySet();
        } catch (IOException e) {
            throw new UnavailableException("cannot end a transaction on " + partition + ": " + e.getMessage(), e);
        }
    }
}
