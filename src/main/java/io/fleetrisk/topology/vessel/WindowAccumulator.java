package io.fleetrisk.topology.vessel;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.avro.internal.StoredPeaks;
import io.fleetrisk.avro.internal.WindowShare;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.risk.fleet.WindowTotals;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.avro.AvroCodec;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.Shares;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import io.fleetrisk.topology.state.WindowedEntries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * A partition's share of the fleet windows. It keeps each vessel's peaks and the identity of each alarm and failure, which
 * make repeats harmless, and passes on only the partition's totals.
 */
public final class WindowAccumulator {

    private static final Codec<StoredPeaks> PEAKS_CODEC = AvroCodec.of(new StoredPeaks());
    private static final String PEAKS = "peaks";
    private static final String SEEN = "seen";
    private static final String TOTALS = "totals";
    private static final byte[] MARK = {1};

    /** The windows of one size, with each vessel's peaks in the one that it last reported to. The store is read only when that changes. */
    private record Windows(WindowedEntries entries, Map<VesselRisk, HazardPeaks> latest) {}

    private final Pipeline pipeline;
    private final int partition;
    private final SinkWriter sinks;
    private final HistoryEmitter history;
    private final Entries<byte[]> seen;
    private final Entries<StoredPeaks> peaks;
    private final Entries<WindowShare> totals;
    private final List<Windows> sizes;

    /** Those that the observation in hand is not too late for. */
    private final List<Windows> open = new ArrayList<>();
    /** At the start that is all of them, since the last changes before a crash may not have been passed on. */
    private final Map<String, WindowShare> unshared = new LinkedHashMap<>();

    WindowAccumulator(Pipeline pipeline, ProcessorContext<byte[], byte[]> context, HistoryEmitter history) {
        this.history = history;
        this.pipeline = pipeline;
        partition = context.taskId().partition();
        sinks = new SinkWriter(context);
        seen = Store.WINDOWS.open(context);
        peaks = seen.as(PEAKS_CODEC);
        totals = seen.as(Shares.WINDOW);
        sizes = Arrays.stream(WindowSize.values())
                .map(size -> new Windows(new WindowedEntries(size, seen), new HashMap<>()))
                .toList();
        totals.forEach(TOTALS, unshared::put);
    }

    /**
     * Counts a valid observation for each hazard that its signal bears on, or whose learned deviation it completes.
     *
     * @return whether it is an alarm or a failure that has been counted before
     */
    boolean add(SignalState signal, Observation observation, long now) {
        boolean repeat = false;
        boolean countable = observation.kind() == ConditionKind.ALARM || observation.kind() == ConditionKind.FAILURE;
        open.clear();
        for (Windows windows : sizes) {
            WindowedEntries entries = windows.entries();
            long start = entries.size().startOf(observation.time());
            if (!entries.isOpen(start, pipeline.timing().oldestOpen(entries.size(), now))) {
                pipeline.metrics().late(entries.size());
                continue;
            }
            open.add(windows);
            if (countable && isNew(observation, entries, start)) {
                signal.links()
                        .forEach(link -> addToTotals(entries, start, link, WindowTotals.count(observation.kind())));
            } else {
                repeat |= countable;
            }
        }
        for (SignalLink link : signal.dependents()) {
            int degree = link.isLearnedAgainst(signal.signal()) ? link.degreeOf(observation) : 0;
            if (degree > 0) {
                raisePeaks(observation.time(), link, degree);
            }
        }
        for (SignalLink link : signal.links()) {
            raisePeaks(observation.time(), link, link.degreeOf(observation));
        }
        return repeat;
    }

    private boolean isNew(Observation event, WindowedEntries entries, long start) {
        String key = entries.key(
                SEEN,
                start,
                Store.key(
                        event.vessel().id(),
                        requireNonNull(event.signal()).id(),
                        event.kind().name(),
                        String.valueOf(event.time()),
                        event.source()));
        boolean isNew = seen.get(key) == null;
        if (isNew) {
            seen.put(key, MARK);
        }
        return isNew;
    }

    /** The history takes late events for as long as the daily windows do. */
    private void raisePeaks(long time, SignalLink link, int degree) {
        for (Windows windows : open) {
            WindowSize size = windows.entries().size();
            if (size == WindowSize.DAY) {
                history.peak(link, time, degree);
            }
            raisePeak(windows, size.startOf(time), link, degree);
        }
    }

    private void raisePeak(Windows windows, long start, SignalLink link, int degree) {
        HazardPeaks latest = windows.latest().computeIfAbsent(link.risk(), HazardPeaks::new);
        if (!latest.isOf(start)) {
            StoredPeaks stored = peaks.get(peaksKey(windows, start, link.risk()));
            latest.turnTo(start, stored == null ? Map.of() : stored.getPeaks());
        }
        int before = latest.raise(link.position(), degree);
        if (degree > before) {
            peaks.put(peaksKey(windows, start, link.risk()), new StoredPeaks(latest.byHazard()));
            addToTotals(windows.entries(), start, link, WindowTotals.rise(before, degree));
        }
    }

    private static String peaksKey(Windows windows, long start, VesselRisk risk) {
        return windows.entries()
                .key(
                        PEAKS,
                        start,
                        Store.key(risk.vessel().id(), risk.assessment().id()));
    }

    private void addToTotals(WindowedEntries entries, long start, SignalLink link, WindowTotals change) {
        String assessment = link.risk().assessment().id();
        String key =
                entries.key(TOTALS, start, Store.key(assessment, link.hazard().id()));
        WindowShare before = unshared.containsKey(key) ? unshared.get(key) : totals.get(key);
        WindowTotals sum = before == null ? change : Shares.totals(before).plus(change);
        WindowShare share = new WindowShare(
                partition,
                assessment,
                link.hazard().id(),
                entries.size().toString(),
                start,
                sum.reporting(),
                sum.degraded(),
                sum.peakSum(),
                sum.maxPeak(),
                sum.alarms(),
                sum.failures());
        totals.put(key, share);
        unshared.put(key, share);
    }

    void sweep(long now) {
        unshared.forEach((key, share) -> sinks.send(
                SinkWriter.Sink.SHARES, Store.key(key, String.valueOf(partition)), Shares.WINDOW.encode(share)));
        unshared.clear();
        for (Windows windows : sizes) {
            WindowedEntries entries = windows.entries();
            entries.close(pipeline.timing().oldestOpen(entries.size(), now), now, List.of(PEAKS, SEEN, TOTALS));
        }
    }
}
