package io.fleetrisk.topology;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.methods.Methods;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.LevelCounts;
import io.fleetrisk.risk.fleet.WindowSize;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the outputs must be, computed from the whole list of valid events at once. It shares the methods' kernels with the
 * product, and nothing of its evidence, windows, experience or priorities. Readings must be in their signal's own unit, no signal
 * may have its own staleAfter, and a gated one sends no warning or alarm. See also {@link BruteContext}.
 */
public final class BruteForce {
    private final FleetModel model;
    private final Instant now;
    private final Map<String, List<ConditionEvent>> conditions = new HashMap<>();
    private final Map<String, List<JudgementEvent>> judgements = new HashMap<>();

    private final Map<String, BruteContext> contexts = new HashMap<>();
    private final Map<List<String>, List<ConditionEvent>> bySignal = new HashMap<>();
    private int inhibited;
    private int deviating;

    /** How many readings a gate kept out of a window, and how many had a learned degree above their hand-set one. */
    public record Coverage(int inhibited, int deviating) {}

    public BruteForce(FleetModel model, Collection<? extends Event> events, Instant now) {
        this.model = model;
        this.now = now;
        for (Event event : new HashSet<Event>(events)) {
            if (event instanceof ConditionEvent condition) {
                conditions
                        .computeIfAbsent(condition.vesselId(), id -> new ArrayList<>())
                        .add(condition);
            } else if (event instanceof JudgementEvent judgement) {
                judgements
                        .computeIfAbsent(judgement.vesselId(), id -> new ArrayList<>())
                        .add(judgement);
            }
        }
    }

    /** A hazard's figures on one vessel, rounded to shed noise. */
    public record Line(
            String vessel, String hazard, double score, double riskIndex, double condition, double experience) {
        public static Line of(String vessel, RankedHazard h) {
            return new Line(
                    vessel, h.id(), round(h.score(), 9), round(h.riskIndex(), 9), h.condition(), h.fleetExperience());
        }
    }

    /** Fails unless the outputs are exactly those that the events call for. */
    public Coverage verify(Outputs outputs) {
        inhibited = 0;
        deviating = 0;
        Map<String, Set<Line>> rankings = new HashMap<>();
        Set<FleetWindow> windows = new HashSet<>();
        for (Assessment assessment : model.assessments()) {
            List<Vessel> users = model.vessels().stream()
                    .filter(v -> v.assessments().contains(assessment.id()))
                    .toList();
            Map<String, double[]> experience = new HashMap<>();
            List<Line> all = new ArrayList<>();
            for (Vessel vessel : users) {
                List<Line> lines = rank(
                        assessment,
                        vessel,
                        experience.computeIfAbsent(vessel.vesselClass(), c -> experience(assessment, users, c)));
                rankings.put(vessel.id() + "/" + assessment.id(), Set.copyOf(lines));
                all.addAll(lines);
            }
            verifyPriorities(assessment, all, outputs.priorities().get(assessment.id()));
            assessment.hazards().forEach(hazard -> windows.addAll(windows(assessment, hazard, users)));
        }
        assertThat(outputs.rankings().keySet()).isEqualTo(rankings.keySet());
        outputs.rankings()
                .forEach((key, ranking) -> assertThat(ranking.hazards().stream()
                                .map(h -> Line.of(ranking.vesselId(), h))
                                .collect(Collectors.toSet()))
                        .as(key)
                        .isEqualTo(rankings.get(key)));
        Set<FleetWindow> published = new HashSet<>(outputs.windows().values());
        assertThat(published.stream().filter(window -> !windows.contains(window)))
                .as("windows that are wrong")
                .isEmpty();
        assertThat(windows.stream().filter(window -> !published.contains(window)))
                .as("windows that are missing")
                .isEmpty();
        return new Coverage(inhibited, deviating);
    }

    private static void verifyPriorities(Assessment assessment, List<Line> all, FleetPriorities published) {
        assertThat(published).as("priorities of " + assessment.id()).isNotNull();
        assertThat(published.priorities().stream().map(p -> round(p.riskIndex(), 9)))
                .containsExactlyElementsOf(all.stream()
                        .map(Line::riskIndex)
                        .sorted(Comparator.reverseOrder())
                        .limit(50)
                        .toList());
        assertThat(published.priorities())
                .doesNotHaveDuplicates()
                .allMatch(p -> all.stream()
                        .anyMatch(l -> l.vessel().equals(p.vesselId())
                                && l.hazard().equals(p.hazard())
                                && l.riskIndex() == round(p.riskIndex(), 9)));
        Map<Level, Integer> counts = new EnumMap<>(Level.class);
        all.stream()
                .collect(Collectors.toMap(Line::vessel, Line::riskIndex, Math::max))
                .values()
                .forEach(index -> counts.merge(assessment.levels().of(index), 1, Integer::sum));
        assertThat(published.vesselsByLevel())
                .isEqualTo(new LevelCounts(
                        counts.getOrDefault(Level.LOW, 0),
                        counts.getOrDefault(Level.MEDIUM, 0),
                        counts.getOrDefault(Level.HIGH, 0),
                        counts.getOrDefault(Level.CRITICAL, 0),
                        0));
    }

    private List<Line> rank(Assessment assessment, Vessel vessel, double[] s) {
        List<Hazard> hazards = assessment.hazards();
        double[] c = hazards.stream()
                .mapToDouble(h -> h.signals().stream()
                        .mapToDouble(signal -> degree(vessel, signal))
                        .max()
                        .orElse(0))
                .toArray();
        double[] lift = IntStream.range(0, c.length)
                .mapToDouble(h -> assessment.gain() * round(1 - (1 - c[h]) * (1 - s[h]), 4))
                .toArray();
        List<Judgement> live = judgements.getOrDefault(vessel.id(), List.of()).stream()
                .filter(j -> j.assessment().equals(assessment.id()))
                .collect(Collectors.groupingBy(j -> j.cell().canonical()))
                .values()
                .stream()
                .map(cell -> Collections.max(
                        cell,
                        Comparator.comparing(JudgementEvent::time)
                                .thenComparing(j -> requireNonNullElse(j.value(), ""))))
                .filter(j -> j.value() != null)
                .map(j -> new Judgement(j.cell(), j.value()))
                .toList();
        return Methods.named(assessment.method()).aggregate(assessment.revised(live)).score(lift).stream()
                .map(x -> new Line(
                        vessel.id(),
                        hazards.get(x.hazard()).id(),
                        round(x.score(), 9),
                        round(x.riskIndex(), 9),
                        c[x.hazard()],
                        s[x.hazard()]))
                .toList();
    }

    private List<ConditionEvent> on(Vessel vessel, Signal signal) {
        List<String> aliases = model.signals(vessel).find(signal.id()).aliases();
        return bySignal.computeIfAbsent(
                List.of(vessel.id(), signal.id()),
                key -> conditions.getOrDefault(vessel.id(), List.of()).stream()
                        .filter(e -> e.signal().equals(signal.id()) || aliases.contains(e.signal()))
                        .toList());
    }

    private BruteContext context(String vesselId) {
        return contexts.computeIfAbsent(
                vesselId, id -> new BruteContext(conditions.getOrDefault(id, List.of()), model.learned(id)));
    }

    /** The degree that an event gives its window. */
    private double peak(ConditionEvent event, Signal signal) {
        double own = degree(event, signal);
        BruteContext context = context(event.vesselId());
        if (event.kind() != ConditionKind.READING) {
            return own;
        } else if (!context.counted(signal, event.time())) {
            inhibited++;
            return 0;
        }
        double learned = context.learnedBy(signal, event.time());
        deviating += learned > own ? 1 : 0;
        return Math.max(own, learned);
    }

    private double degree(Vessel vessel, Signal signal) {
        BruteContext context = context(vessel.id());
        double worst = context.learnedNow(signal);
        for (List<ConditionEvent> sensor : on(vessel, signal).stream()
                .collect(Collectors.groupingBy(e -> e.signal() + "|" + e.source()))
                .values()) {
            List<ConditionEvent> counting = sensor.stream()
                    .filter(e -> context.countsNow(signal, e.time()))
                    .toList();
            worst = Math.max(worst, median(counting, signal, signal.samples(), Set.of(ConditionKind.READING)));
            worst = Math.max(
                    worst,
                    median(
                            sensor,
                            signal,
                            1,
                            Set.of(ConditionKind.WARNING, ConditionKind.ALARM, ConditionKind.CLEARED)));
            List<ConditionEvent> withRepairs = new ArrayList<>(sensor);
            on(vessel, signal).stream()
                    .filter(e -> e.kind() == ConditionKind.REPAIRED && e.source() == null)
                    .forEach(withRepairs::add);
            worst = Math.max(
                    worst, median(withRepairs, signal, 1, Set.of(ConditionKind.FAILURE, ConditionKind.REPAIRED)));
        }
        return worst;
    }

    private static double median(List<ConditionEvent> events, Signal signal, int newest, Set<ConditionKind> kinds) {
        TreeMap<Instant, Double> byTime = new TreeMap<>();
        events.stream()
                .filter(e -> kinds.contains(e.kind()))
                .forEach(e -> byTime.merge(e.time(), degree(e, signal), Math::max));
        List<Double> degrees = byTime.descendingMap().entrySet().stream()
                .limit(newest)
                .filter(e -> Duration.between(e.getKey(), byTime.lastKey()).compareTo(Duration.ofHours(6)) <= 0)
                .map(Map.Entry::getValue)
                .sorted()
                .toList();
        return degrees.isEmpty() ? 0 : degrees.get(degrees.size() / 2);
    }

    private static double degree(ConditionEvent event, Signal signal) {
        return switch (event.kind()) {
            case ALARM, FAILURE -> 1;
            case WARNING -> 0.5;
            case CLEARED, REPAIRED -> 0;
            case READING ->
                signal.limits().stream()
                        .mapToDouble(l -> {
                            BigDecimal normal = BigDecimal.valueOf(l.normal());
                            double exact = BigDecimal.valueOf(event.value())
                                    .subtract(normal)
                                    .divide(BigDecimal.valueOf(l.alarm()).subtract(normal), 2, RoundingMode.HALF_UP)
                                    .doubleValue();
                            return Math.max(0, Math.min(1, exact));
                        })
                        .max()
                        .orElseThrow();
        };
    }

    private double[] experience(Assessment assessment, List<Vessel> users, String vesselClass) {
        List<Vessel> sisters =
                users.stream().filter(v -> v.vesselClass().equals(vesselClass)).toList();
        return assessment.hazards().stream()
                .mapToDouble(hazard -> {
                    long k = sisters.stream()
                            .filter(v -> hazard.signals().stream()
                                    .flatMap(signal -> on(v, signal).stream())
                                    .anyMatch(e -> e.kind() == ConditionKind.FAILURE
                                            && e.time().isAfter(now.minus(Duration.ofDays(30)))))
                            .count();
                    return BigDecimal.valueOf(k)
                            .divide(BigDecimal.valueOf(sisters.size() + 5L), 2, RoundingMode.CEILING)
                            .doubleValue();
                })
                .toArray();
    }

    private List<FleetWindow> windows(Assessment assessment, Hazard hazard, List<Vessel> users) {
        record Graded(ConditionEvent event, double degree) {}
        List<Graded> graded = users.stream()
                .flatMap(v ->
                        hazard.signals().stream().flatMap(s -> on(v, s).stream().map(e -> new Graded(e, peak(e, s)))))
                .toList();
        List<FleetWindow> windows = new ArrayList<>();
        for (WindowSize size : WindowSize.values()) {
            ChronoUnit unit = size == WindowSize.HOUR ? ChronoUnit.HOURS : ChronoUnit.DAYS;
            Duration open = size == WindowSize.HOUR ? Duration.ofDays(2) : Duration.ofDays(35);
            graded.stream()
                    .collect(Collectors.groupingBy(g -> g.event().time().truncatedTo(unit)))
                    .forEach((start, inside) -> {
                        if (start.plus(1, unit).plus(open).isAfter(now)) {
                            Collection<Double> peaks = inside.stream()
                                    .collect(Collectors.toMap(g -> g.event().vesselId(), Graded::degree, Math::max))
                                    .values();
                            windows.add(new FleetWindow(
                                    assessment.id(),
                                    hazard.id(),
                                    size,
                                    start,
                                    peaks.size(),
                                    (int) peaks.stream()
                                            .filter(peak -> peak >= 0.5)
                                            .count(),
                                    peaks.stream()
                                                    .mapToLong(peak -> Math.round(peak * 100))
                                                    .sum()
                                            / (100.0 * peaks.size()),
                                    Collections.max(peaks),
                                    inside.stream()
                                            .filter(g -> g.event().kind() == ConditionKind.ALARM)
                                            .count(),
                                    inside.stream()
                                            .filter(g -> g.event().kind() == ConditionKind.FAILURE)
                                            .count()));
                        }
                    });
        }
        return windows;
    }

    private static double round(double value, int places) {
        return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).doubleValue();
    }
}
