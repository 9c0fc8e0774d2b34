package io.fleetrisk.topology;

import io.fleetrisk.avro.internal.PrioritiesShare;
import io.fleetrisk.avro.internal.WindowShare;
import io.fleetrisk.avro.internal.WorklistShare;
import io.fleetrisk.risk.fleet.WindowTotals;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.stream.avro.AvroCodec;
import io.fleetrisk.stream.avro.WorklistAvro;
import java.nio.ByteBuffer;

/** What the first stage passes to the second. A share replaces its partition's earlier one, so repeats are harmless. */
public final class Shares {
    public static final AvroCodec<PrioritiesShare> PRIORITIES = AvroCodec.of(new PrioritiesShare());
    public static final AvroCodec<WindowShare> WINDOW = AvroCodec.of(new WindowShare());

    public static final AvroCodec<WorklistShare> WORKLIST = AvroCodec.of(new WorklistShare());

    private Shares() {}

    public static WorklistShare of(int partition, Worklist.Part part) {
        return new WorklistShare(
                partition,
                bytes(part.others()),
                bytes(new Worklist(part.silent().size(), part.silent())));
    }

    public static Worklist.Part part(WorklistShare share) {
        return new Worklist.Part(
                list(share.getOthers()), list(share.getSilent()).items());
    }

    private static ByteBuffer bytes(Worklist list) {
        return ByteBuffer.wrap(WorklistAvro.WORKLIST.encode(list));
    }

    private static Worklist list(ByteBuffer bytes) {
        return WorklistAvro.WORKLIST.decode(AvroCodec.bytes(bytes));
    }

    public static WindowTotals totals(WindowShare share) {
        return new WindowTotals(
                share.getReporting(),
                share.getDegraded(),
                share.getPeakSum(),
                share.getMaxPeak(),
                share.getAlarms(),
                share.getFailures());
    }
}
