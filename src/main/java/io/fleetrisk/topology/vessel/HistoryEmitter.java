package io.fleetrisk.topology.vessel;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Degrees;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.risk.watch.HistoryHour;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.avro.WatchAvro;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Passes on each rise of a hazard's hourly highs. Readers take the greatest, so the store holds only what has yet to be passed on, and
 * does not grow with the history. It shares the windows' store, since the two rise together.
 */
final class HistoryEmitter {
    private static final String UNSENT = "hour";
    private static final int LEAST_PER_SWEEP = 50;

    /** A large fleet's rises wait for about this many sweeps, in which those of one vessel become one record. */
    private static final int SWEEPS = 30;

    private final Topic<HistoryHour> topic;
    private final SinkWriter sinks;
    private final Entries<HistoryHour> store;
    private final Set<String> unsent = new LinkedHashSet<>();
    private final Map<VesselRisk, Highs> highs = new HashMap<>();

    /** What has been noted already: the peaks, and the indices of the hour from {@code start}, in the assessment's order. */
    private static final class Highs {
        long start;
        final double[] indices;
        final HazardPeaks peaks;

        Highs(VesselRisk risk) {
            indices = new double[risk.assessment().hazards().size()];
            peaks = new HazardPeaks(risk);
        }
    }

    HistoryEmitter(Pipeline pipeline, ProcessorContext<byte[], byte[]> context) {

        topic = pipeline.topics().history();
        sinks = new SinkWriter(context);
        store = Store.WINDOWS.open(context).as(WatchAvro.HISTORY);
        store.forEach(UNSENT, (key, hour) -> unsent.add(key));
    }

    /** Takes an event's degree for a hazard, in hundredths. */
    void peak(SignalLink link, long time, int degree) {
        long start = WindowSize.HOUR.startOf(time);
        HazardPeaks noted = highs.computeIfAbsent(link.risk(), Highs::new).peaks;
        if (!noted.isOf(start)) {
            noted.turnTo(start, Map.of());
        }
        if (degree > noted.raise(link.position(), degree)) {
            raise(link.risk(), start, Map.of(link.hazard().id(), Degrees.fraction(degree)), Map.of());
        }
    }

    /** A ranking that only the clock or a sister ship has caused counts only in an hour in which the vessel has had news. */
    void published(VesselRisk risk, Ranking ranking, boolean ofNews) {
        long start = WindowSize.HOUR.startOf(ranking.time().toEpochMilli());
        Highs known = highs.computeIfAbsent(risk, Highs::new);
        if (known.start != start && !ofNews) {
            return;
        } else if (known.start != start) {
            known.start = start;
            Arrays.fill(known.indices, -1);
        }
        Map<String, Double> risen = new HashMap<>();
        for (RankedHazard line : ranking.hazards()) {
            int position = risk.study().position(line.id());
            if (line.riskIndex() > known.indices[position]) {
                known.indices[position] = line.riskIndex();
                risen.put(line.id(), line.riskIndex());
            }
        }
        if (!risen.isEmpty()) {
            raise(risk, start, Map.of(), risen);
        }
    }

    private void raise(VesselRisk risk, long start, Map<String, Double> peaks, Map<String, Double> indices) {
        HistoryHour rise = new HistoryHour(
                risk.vessel().id(), risk.assessment().id(), Instant.ofEpochMilli(start), peaks, indices);
        String key = Store.key(UNSENT, rise.vesselId(), rise.assessment(), Long.toString(start));
        store.put(key, unsent.add(key) ? rise : rise.and(requireNonNull(store.get(key))));
    }

    void sweep() {
        Iterator<String> oldest = unsent.iterator();
        for (int left = Math.max(LEAST_PER_SWEEP, unsent.size() / SWEEPS); left > 0 && oldest.hasNext(); left--) {
            String key = oldest.next();
            HistoryHour hour = requireNonNull(store.get(key));
            sinks.send(SinkWriter.Sink.HISTORY, hour.key(), topic.encode(hour));
            store.delete(key);
            oldest.remove();
        }
    }
}
