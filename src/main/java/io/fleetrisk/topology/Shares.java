package io.fleetrisk.topology;

import io.fleetrisk.avro.internal.PrioritiesShare;
import io.fleetrisk.avro.internal.WindowShare;
import io.fleetrisk.risk.fleet.WindowTotals;
import io.fleetrisk.stream.avro.AvroCodec;

/** What the first stage passes to the second. A share replaces its partition's earlier one, so repeats are harmless. */
public final class Shares {
    public static final AvroCodec<PrioritiesShare> PRIORITIES = AvroCodec.of(new PrioritiesShare());
    public static final AvroCodec<WindowShare> WINDOW = AvroCodec.of(new WindowShare());

    private Shares() {}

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
