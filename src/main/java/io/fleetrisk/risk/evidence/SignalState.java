package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Gate;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Signal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One signal on one vessel: its sensors, and what it remembers for the signals that depend on it. */
public final class SignalState {
    private record Column(SlotTable table, int number) {}

    private final Signal signal;
    /** In order of source, so that ties between sensors do not depend on arrival. An array, since each reading comes here. */
    private Sensor[] sensors = {};

    private List<SignalLink> links = List.of();
    private final @Nullable SlotTable slots;
    private List<Column> columns = List.of();
    private List<SignalLink> dependents = List.of();
    private List<GateWatch> watches = List.of();
    private @Nullable Trace gateTrace;
    private long repairedAt = Sensor.NEVER;

    SignalState(Signal signal) {
        this.signal = signal;
        slots = signal.learn() == null ? null : new SlotTable(signal.learn());
        if (slots != null) {
            feed(slots, 0);
        }
    }

    public Signal signal() {
        return signal;
    }

    private static <T> List<T> with(List<T> list, T item) {
        return list.contains(item)
                ? list
                : List.copyOf(Stream.concat(list.stream(), Stream.of(item)).toList());
    }

    void link(SignalLink link) {
        links = with(links, link);
    }

    /** Has its readings go into a column of a learned signal's slots. */
    void feed(SlotTable table, int column) {
        columns = with(columns, new Column(table, column));
    }

    /** Notes a link that it gates, or that is learned against it. */
    void affect(SignalLink link) {
        dependents = with(dependents, link);
    }

    GateWatch watch(Gate gate) {
        GateWatch watch = watches.stream()
                .filter(known -> known.gate().equals(gate))
                .findAny()
                .orElseGet(() -> new GateWatch(gate, this));
        watches = with(watches, watch);
        if (gateTrace == null) {
            gateTrace = new Trace((trace, place) -> trace.time(place) - trace.until(place + 1) <= signal.staleMillis()
                    && watches.stream().allMatch(each -> each.repeats(trace, place)));
        }
        return watch;
    }

    /** The hazards that it bears on. */
    public List<SignalLink> links() {
        return links;
    }

    /** The links that it gates, if only through another gate, or that are learned against it. */
    public List<SignalLink> dependents() {
        return dependents;
    }

    public boolean isGate() {
        return gateTrace != null;
    }

    Trace gateTrace() {
        return requireNonNull(gateTrace);
    }

    /** The time of this gate's first reading from a time on, or {@link Long#MAX_VALUE}. One out of range counts too. */
    public long readingFrom(long time) {
        return gateTrace().ceiling(time);
    }

    /** Whether this gate already has a reading of the same row as an event: one of its time, or one just after it that runs. */
    public boolean hasRowOf(long time, Gate gate) {
        long next = readingFrom(time);
        return next == time
                || (next - time <= Gates.ROW_MILLIS
                        && gate.holds(gateTrace().high(gateTrace().floor(next))));
    }

    @Nullable
    SlotTable slots() {
        return slots;
    }

    /** The time of the last {@code REPAIRED} that named no source, or {@link Sensor#NEVER}. */
    public long repairedAt() {
        return repairedAt;
    }

    void repairedAt(long time) {
        repairedAt = Math.max(repairedAt, time);
    }

    Sensor[] sensorArray() {
        return sensors;
    }

    public List<Sensor> sensors() {
        return List.of(sensors);
    }

    /** The place of a source's sensor, or −1 less the place where it belongs. */
    private int find(String source) {
        for (int place = 0; place < sensors.length; place++) {
            int order = sensors[place].source().compareTo(source);
            if (order >= 0) {
                return order == 0 ? place : -1 - place;
            }
        }
        return -1 - sensors.length;
    }

    /**
     * Makes room for an event's source if it would be one too many, or throws {@link RejectedException}. It drops the sensor that has
     * been silent longest, if that is for more than {@code staleAfter} and it reports nothing wrong.
     */
    public void makeRoomFor(Observation event, Consumer<Sensor> dropped) {
        while (sensors.length >= Limits.SOURCES_PER_SIGNAL && find(event.source()) < 0) {
            Sensor retired = Stream.of(sensors)
                    .filter(sensor -> sensor.newestEvent() < event.time() - signal.staleMillis())
                    .filter(sensor -> links.stream()
                            .flatMap(link -> link.parts().stream())
                            .noneMatch(
                                    part -> part.degree() > 0 && part.source().equals(sensor.source())))
                    .min(Comparator.comparingLong(Sensor::newestEvent))
                    .orElseThrow(() -> new RejectedException(
                            RejectionCause.OVER_LIMIT,
                            signal.id() + " already has " + Limits.SOURCES_PER_SIGNAL
                                    + " sources on this vessel, which is the limit"));
            sensors =
                    Stream.of(sensors).filter(sensor -> !sensor.equals(retired)).toArray(Sensor[]::new);
            dropped.accept(retired);
        }
    }

    /** A source's sensor, which is made if it is new. */
    public Sensor sensor(String source) {
        int place = find(source);
        if (place >= 0) {
            return sensors[place];
        }
        Sensor sensor = new Sensor(source, signal, this::sameAlarm);
        List<Sensor> more = new ArrayList<>(List.of(sensors));
        more.add(-1 - place, sensor);
        sensors = more.toArray(Sensor[]::new);
        return sensor;
    }

    /** The all-clears that follow from an event that has been added: those that one for every source gives its earlier alarms. */
    public List<Observation> clearsAfter(Observation event) {
        if (sensors.length < 2 || SensorPart.Kind.of(event.kind()) != SensorPart.Kind.ALARM) {
            return List.of();
        }
        List<Observation> clears = new ArrayList<>();
        for (Sensor general : sensors) {
            String source = general.source();
            if (source.endsWith(Observation.EVERY_SOURCE) && !general.isRaised()) {
                String alias = source.substring(0, source.length() - 1).strip();
                long time = general.newest(ConditionKind.CLEARED);
                Stream.of(sensors)
                        .filter(sensor -> sensor.isRaised()
                                && sensor.newest(ConditionKind.ALARM) < time
                                && aliasOf(sensor).equals(alias))
                        .forEach(sensor -> clears.add(event.clearing(sensor.source(), time)));
            }
        }
        return clears;
    }

    /** The alias under which a sensor's events came, which its source starts with; empty for the signal's id. */
    private String aliasOf(Sensor sensor) {
        return signal.aliases().stream()
                .filter(alias -> (sensor.source() + " ").startsWith(alias + " "))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }

    private boolean sameAlarm(Trace alarms, int place) {
        long time = alarms.time(place);
        long before = alarms.time(place + 1);
        return alarms.high(place) == alarms.high(place + 1)
                && (alarms.high(place) == 0
                        || links.stream()
                                .map(SignalLink::gates)
                                .allMatch(gates -> gates.phase(time, time) == gates.phase(before, before)));
    }

    /** Returns whether anything changed. */
    boolean add(Observation event) {
        boolean changed = sensor(event.source()).add(event);
        if (event.kind() == ConditionKind.READING) {
            changed |= gateTrace != null && gateTrace.add(event.time(), event.value());
            for (int i = 0; i < columns.size() && event.isValid(); i++) {
                changed |= columns.get(i).table().add(columns.get(i).number(), event.time(), event.value());
            }
        } else if (event.repairsEverySource() && event.time() > repairedAt) {
            repairedAt = event.time();
            changed = true;
        }
        return changed;
    }

    /** The last moment at which it is not stale. A signal that has sent no reading ages from its newest discrete event. */
    long liveUntil(Signal listing) {
        Duration freshFor = listing.freshFor();
        if (freshFor == null || sensors.length == 0) {
            return Long.MAX_VALUE;
        }
        long newest = newestReading();
        return (newest == Sensor.NEVER ? newestEvent() : newest) + freshFor.toMillis();
    }

    boolean isFaulty() {
        for (Sensor sensor : sensors) {
            if (isFaulty(sensor)) {
                return true;
            }
        }
        return false;
    }

    /** A good sensor does not hide a faulty one beside it, but it does outlast one that has fallen silent. */
    public boolean isFaulty(Sensor sensor) {
        return (sensor.isOutOfRange() || (signal.frozenAfter() != null && isFrozen(sensor)))
                && newestReading() - sensor.newestReading() <= signal.staleMillis();
    }

    private boolean isFrozen(Sensor sensor) {
        for (SignalLink link : links) {
            if (sensor.isFrozen(link.listing(), link.gates())) {
                return true;
            }
        }
        return false;
    }

    long newestReading() {
        long newest = Sensor.NEVER;
        for (Sensor sensor : sensors) {
            newest = Math.max(newest, sensor.newestReading());
        }
        return newest;
    }

    /** The time of its newest event of any kind, or 0. */
    public long newestEvent() {
        long newest = 0;
        for (Sensor sensor : sensors) {
            newest = Math.max(newest, sensor.newestEvent());
        }
        return newest;
    }
}
