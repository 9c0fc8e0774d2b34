package io.fleetrisk.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.stream.Installation;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.registry.SchemaRegistry;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * What every task of one monitor shares.
 */
public record Pipeline(
        Admission admission,
        Topics topics,
        Timing timing,
        Installation installation,
        PipelineMetrics metrics,
        Backlog backlog,
        @Nullable SchemaRegistry registry) {
    public Pipeline(
            Admission admission, Topics topics, Timing timing, Installation installation, PipelineMetrics metrics) {
        this(admission, topics, timing, installation, metrics, new Backlog(), null);
    }

    public int partitions() {
        return installation.partitions();
    }

    /** The partition that holds a vessel's state. It is where Java's producer puts the vessel's id as a key. */
    public int homeOf(String vesselId) {
        return homeOf(vesselId.getBytes(UTF_8), partitions());
    }

    static int homeOf(byte[] vesselId, int partitions) {
        return Utils.toPositive(Utils.murmur2(vesselId)) % partitions;
    }
}
