package io.fleetrisk.analysis.backtest;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.evidence.Degrees;
import io.fleetrisk.risk.evidence.Deviation;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.SignalLink;
import java.util.Arrays;
import java.util.BitSet;

/** One signal under one hazard over a vessel's log, cut down to the least and the greatest of each of a fixed number of buckets. */
public final class Plot {
    /** The least and the greatest value in each bucket; NaN where it has none. */
    public static final class Band {
        private final double[] low;
        private final double[] high;

        Band(int buckets) {
            low = new double[buckets];
            Arrays.fill(low, Double.NaN);
            high = low.clone();
        }

        void widen(int bucket, double from, double to) {
            low[bucket] = Double.isNaN(low[bucket]) ? from : Math.min(low[bucket], from);
            high[bucket] = Double.isNaN(high[bucket]) ? to : Math.max(high[bucket], to);
        }

        public boolean has(int bucket) {
            return !Double.isNaN(low[bucket]);
        }

        public double low(int bucket) {
            return low[bucket];
        }

        public double high(int bucket) {
            return high[bucket];
        }
    }

    private final Signal listing;
    private final Span span;
    private final int buckets;
    private final Band readings;
    private final Band expected;
    private final Band residuals;
    private final BitSet idle = new BitSet();
    private final BitSet running = new BitSet();
    private final BitSet alarms = new BitSet();

    Plot(Signal listing, Span span, int buckets) {
        this.listing = listing;
        this.span = span;
        this.buckets = buckets;
        readings = new Band(buckets);
        expected = new Band(buckets);
        residuals = new Band(buckets);
    }

    void record(SignalLink link, Observation event, boolean own) {
        int bucket = (int) Math.min(buckets - 1, (event.time() - span.from()) * buckets / Math.max(1, span.length()));
        boolean reading = event.kind() == ConditionKind.READING;
        if (own && reading) {
            readings.widen(bucket, event.value(), event.value());
        } else if (own && event.degree(listing) == Degrees.FULL) {
            alarms.set(bucket);
        }
        (link.isIdle() ? idle : running).set(bucket);
        Deviation deviation = reading ? link.deviationAt(event.time()) : null;
        if (deviation != null && !Double.isNaN(deviation.expected())) {
            expected.widen(bucket, deviation.expected() - deviation.limit(), deviation.expected() + deviation.limit());
            if (deviation.isKnown()) {
                residuals.widen(bucket, deviation.z(), deviation.z());
            }
        }
    }

    public Signal listing() {
        return listing;
    }

    public int buckets() {
        return buckets;
    }

    public Band readings() {
        return readings;
    }

    /** The expected value, less and plus the limit. */
    public Band expected() {
        return expected;
    }

    /** z: the mean residual, in units of the limit. */
    public Band residuals() {
        return residuals;
    }

    /** Whether it was idle in a bucket. One with no event is as the last that had one. */
    public boolean isIdle(int bucket) {
        int lastIdle = idle.previousSetBit(bucket);
        return lastIdle >= 0 && lastIdle >= running.previousSetBit(bucket);
    }

    /** Whether an {@code ALARM} or a {@code FAILURE} came in a bucket. */
    public boolean hasAlarm(int bucket) {
        return alarms.get(bucket);
    }
}
