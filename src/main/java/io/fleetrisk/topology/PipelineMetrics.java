package io.fleetrisk.topology;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.fleet.WindowSize;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** What this instance's processors count. Work that a failure makes them repeat is counted again. */
public final class PipelineMetrics {
    private final Map<Input.Type, Counter> applied = new EnumMap<>(Input.Type.class);
    private final Map<Input.Type, Counter> rejected = new EnumMap<>(Input.Type.class);
    private final Map<RejectionCause, Counter> causes = new EnumMap<>(RejectionCause.class);
    private final Map<WindowSize, Counter> late = new EnumMap<>(WindowSize.class);
    private final Counter unused;
    private final Counter rankings;
    private final Timer latency;
    private final AtomicLong lag = new AtomicLong();
    private final AtomicLong age = new AtomicLong();

    public PipelineMetrics(MeterRegistry registry) {
        for (Input.Type type : Input.Type.values()) {
            applied.put(type, events(registry, type, "applied"));
            rejected.put(type, events(registry, type, "rejected"));
        }
        unused = events(registry, Input.Type.CONDITION, "unused");
        for (RejectionCause cause : RejectionCause.values()) {
            causes.put(cause, rejections(registry, cause));
        }
        for (WindowSize size : WindowSize.values()) {
            late.put(
                    size,
                    Counter.builder("fleetrisk.late.events")
                            .description(
                                    "Events that came after their window had closed. They still count as evidence.")
                            .tag("size", size.toString())
                            .register(registry));
        }
        rankings = Counter.builder("fleetrisk.rankings.published")
                .description("Rankings written to the rankings topic.")
                .register(registry);
        latency = Timer.builder("fleetrisk.ranking.latency")
                .description("From an event's arrival in Kafka to the ranking that it changed, before the commit.")
                .serviceLevelObjectives(IntStream.of(25, 50, 100, 200, 350, 500, 1_000, 2_500, 5_000, 15_000, 60_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
        TimeGauge.builder("fleetrisk.input.age", age, TimeUnit.MILLISECONDS, AtomicLong::get)
                .description("How long the fleet's oldest unread input has waited.")
                .strongReference(true)
                .register(registry);
        Gauge.builder("fleetrisk.input.lag.records", lag, AtomicLong::get)
                .description("Offsets that this instance's tasks have yet to commit, as the brokers count them.")
                .strongReference(true)
                .register(registry);
    }

    /** The counter of one cause, which the HTTP routes add to as well. */
    public static Counter rejections(MeterRegistry registry, RejectionCause cause) {
        return Counter.builder("fleetrisk.rejections")
                .description("Inputs written to the rejections topic.")
                .tag("reason", cause.toString())
                .register(registry);
    }

    private static Counter events(MeterRegistry registry, Input.Type type, String outcome) {
        return Counter.builder("fleetrisk.events")
                .description("Records read from the input topics, by what became of them.")
                .tags("type", type.toString(), "outcome", outcome)
                .register(registry);
    }

    public void applied(Input.Type type) {
        requireNonNull(applied.get(type)).increment();
    }

    public void unused() {
        unused.increment();
    }

    public void rejected(Input.Type type, RejectionCause cause) {
        requireNonNull(rejected.get(type)).increment();
        requireNonNull(causes.get(cause)).increment();
    }

    public void late(WindowSize size) {
        requireNonNull(late.get(size)).increment();
    }

    public void published() {
        rankings.increment();
    }

    public void latency(long millis) {
        latency.record(Math.max(millis, 0), TimeUnit.MILLISECONDS);
    }

    public void waiting(long records, Duration oldest) {
        lag.set(records);
        age.set(oldest.toMillis());
    }
}
