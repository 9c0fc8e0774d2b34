package io.fleetrisk.analysis.backtest;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Subject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a backtest's alerts are worth against the labelled faults.
 *
 * @param alerts hazard alerts, in the order of their raising
 * @param falseAlerts raisings outside every fault's window
 * @param healthyTimeInAlert the share of the time outside those windows with an alert open, over each vessel and hazard
 * @param detectedByChance the mean of {@code detected} when the raisings are shifted round each vessel's log
 * @param signals those that raised alerts, the most first
 */
public record BacktestScore(
        List<Line> alerts,
        int faults,
        int detected,
        int falseAlerts,
        double healthyTimeInAlert,
        double detectedByChance,
        @Nullable Double medianDelaySeconds,
        List<Detection> detections,
        List<Source> signals,
        List<Line> dataAlerts) {
    private static final int SHIFTS = 200;

    /**
     * One alert.
     *
     * @param until when it cleared; absent if it was open at the end
     */
    public record Line(
            String vesselId,
            @Nullable String assessment,
            @Nullable String hazard,
            Level priority,
            Instant since,
            @Nullable Instant until,
            String reason) {
        static Line of(Raising raising) {
            Alert alert = raising.alert();
            return new Line(
                    alert.vesselId(),
                    alert.assessment(),
                    alert.hazard(),
                    alert.priority(),
                    alert.since(),
                    alert.clearedAt(),
                    alert.history().get(0).note());
        }
    }

    /**
     * One labelled fault.
     *
     * @param delaySeconds from the start of its window to the first raising in it; absent if it was missed
     */
    public record Detection(
            String vesselId,
            String hazard,
            Instant from,
            Instant to,
            @Nullable Double delaySeconds) {}

    /**
     * The alerts that one signal's limits raised.
     *
     * @param learned whether that is its learned limit, and not its hand-set ones
     */
    public record Source(
            String assessment, String hazard, String signal, boolean learned, int alerts, int falseAlerts) {}

    /**
     * Scores the raisings.
     *
     * @param spans from each vessel's first row to its last
     */
    public static BacktestScore of(FleetModel model, Map<String, Span> spans, List<Raising> all, List<Fault> faults) {
        List<Raising> raisings = all.stream()
                .filter(raising -> raising.alert().type() == Alert.Type.HAZARD)
                .toList();
        Map<String, List<Raising>> raisedOn = raisings.stream()
                .collect(Collectors.groupingBy(raising -> raising.alert().vesselId()));
        Map<String, List<Fault>> faultsOn = faults.stream().collect(Collectors.groupingBy(Fault::vesselId));
        Predicate<Raising> isFalse =
                raising -> faultsOn.getOrDefault(raising.alert().vesselId(), List.of()).stream()
                        .noneMatch(fault ->
                                fault.isOn(raising.subject()) && fault.window().contains(raising.time()));
        List<Detection> detections = new ArrayList<>();
        double byChance = 0;
        for (Fault fault : faults) {
            long[] times = raisedOn.getOrDefault(fault.vesselId(), List.of()).stream()
                    .filter(raising -> fault.isOn(raising.subject()))
                    .mapToLong(Raising::time)
                    .toArray();
            Span window = fault.window();
            OptionalLong first = Arrays.stream(times).filter(window::contains).min();
            detections.add(new Detection(
                    fault.vesselId(),
                    fault.hazard(),
                    Instant.ofEpochMilli(window.from()),
                    Instant.ofEpochMilli(window.to()),
                    first.isEmpty() ? null : Double.valueOf((first.getAsLong() - window.from()) / 1000.0)));
            byChance += chance(times, window, requireNonNull(spans.get(fault.vesselId())));
        }
        double[] delays = detections.stream()
                .map(Detection::delaySeconds)
                .filter(Objects::nonNull)
                .mapToDouble(delay -> delay)
                .sorted()
                .toArray();
        return new BacktestScore(
                raisings.stream().map(Line::of).toList(),
                faults.size(),
                delays.length,
                (int) raisings.stream().filter(isFalse).count(),
                healthyTimeInAlert(model, spans, raisedOn, faultsOn),
                byChance,
                delays.length == 0
                        ? null
                        : Double.valueOf((delays[(delays.length - 1) / 2] + delays[delays.length / 2]) / 2),
                detections,
                sources(raisings, isFalse),
                all.stream()
                        .filter(raising -> raising.alert().type() == Alert.Type.DATA)
                        .map(Line::of)
                        .toList());
    }

    /** The share of the even circular shifts under which a raising falls in the window. */
    private static double chance(long[] times, Span window, Span log) {
        long length = Math.max(1, log.length());
        return IntStream.range(0, SHIFTS)
                        .filter(shift -> Arrays.stream(times)
                                .anyMatch(time -> window.contains(
                                        log.from() + (time - log.from() + length * shift / SHIFTS) % length)))
                        .count()
                / (double) SHIFTS;
    }

    private static double healthyTimeInAlert(
            FleetModel model,
            Map<String, Span> spans,
            Map<String, List<Raising>> raisings,
            Map<String, List<Fault>> faults) {
        double healthy = 0;
        double inAlert = 0;
        for (Map.Entry<String, Span> vessel : spans.entrySet()) {
            Span log = vessel.getValue();
            for (Subject subject : subjects(model, vessel.getKey())) {
                List<Span> windows = faults.getOrDefault(vessel.getKey(), List.of()).stream()
                        .filter(fault -> fault.isOn(subject))
                        .map(Fault::window)
                        .toList();
                Stream<Span> open = raisings.getOrDefault(vessel.getKey(), List.of()).stream()
                        .filter(raising -> raising.subject().equals(subject))
                        .map(Raising::open);
                long faulty = log.coveredBy(windows.stream());
                healthy += (double) (log.length() - faulty);
                inAlert += (double) (log.coveredBy(Stream.concat(windows.stream(), open)) - faulty);
            }
        }
        return healthy == 0 ? 0 : inAlert / healthy;
    }

    /** Every hazard of a vessel. */
    public static List<Subject> subjects(FleetModel model, String vesselId) {
        return requireNonNull(model.vessel(vesselId)).assessments().stream()
                .flatMap(id -> model.requireAssessment(id).hazards().stream()
                        .map(hazard -> new Subject(vesselId, id, hazard.id())))
                .toList();
    }

    private static List<Source> sources(List<Raising> raisings, Predicate<Raising> isFalse) {
        Map<Source, List<Raising>> bySource = new LinkedHashMap<>();
        for (Raising raising : raisings) {
            if (raising.signal() != null) {
                Alert alert = raising.alert();
                bySource.computeIfAbsent(
                                new Source(
                                        requireNonNull(alert.assessment()),
                                        requireNonNull(alert.hazard()),
                                        raising.signal(),
                                        raising.learned(),
                                        0,
                                        0),
                                key -> new ArrayList<>())
                        .add(raising);
            }
        }
        List<Source> sources = new ArrayList<>();
        bySource.forEach((key, own) ->
                sources.add(new Source(key.assessment(), key.hazard(), key.signal(), key.learned(), own.size(), (int)
                        own.stream().filter(isFalse).count())));
        sources.sort(Comparator.comparingInt(Source::alerts)
                .thenComparingInt(Source::falseAlerts)
                .reversed());
        return List.copyOf(sources);
    }
}
