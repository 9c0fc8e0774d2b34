package io.fleetrisk.topology.running;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;

/**
 * The key metrics of Kafka Streams and its clients, each as one series over all threads. Micrometer's own binder gives a series for each
 * thread, task, store and partition, which come and go without bound.
 */
public final class KafkaMetrics implements MeterBinder {
    private static final long FRESH_NANOS = Duration.ofSeconds(1).toNanos();
    private static final String FETCH = "consumer-fetch-manager-metrics";
    private static final String GROUP = "consumer-coordinator-metrics";
    private static final String PRODUCER = "producer-metrics";
    private static final String THREAD = "stream-thread-metrics";

    /** How the clients' values become one. */
    private enum Kind {
        COUNT,
        SUM,
        MOST,
        /** Kafka gives milliseconds. */
        MOST_SECONDS
    }

    private record Series(String name, String group, String metric, Kind kind, String description) {}

    private static final List<Series> SERIES = List.of(
            new Series(
                    "kafka.consumer.records.consumed",
                    FETCH,
                    "records-consumed-total",
                    Kind.COUNT,
                    "Records fetched, changelogs included."),
            new Series("kafka.consumer.consumed.bytes", FETCH, "bytes-consumed-total", Kind.COUNT, "Bytes fetched."),
            new Series(
                    "kafka.consumer.records.lag.max",
                    FETCH,
                    "records-lag-max",
                    Kind.MOST,
                    "The greatest recent lag on one partition."),
            new Series(
                    "kafka.consumer.rebalances",
                    GROUP,
                    "rebalance-total",
                    Kind.COUNT,
                    "Rebalances that a consumer took part in."),
            new Series(
                    "kafka.consumer.assigned.partitions",
                    GROUP,
                    "assigned-partitions",
                    Kind.SUM,
                    "Partitions that this instance reads."),
            new Series("kafka.producer.records.sent", PRODUCER, "record-send-total", Kind.COUNT, "Records sent."),
            new Series(
                    "kafka.producer.record.retries",
                    PRODUCER,
                    "record-retry-total",
                    Kind.COUNT,
                    "Sends that were tried again."),
            new Series(
                    "kafka.producer.record.errors", PRODUCER, "record-error-total", Kind.COUNT, "Sends that failed."),
            new Series(
                    "kafka.producer.request.latency.max.seconds",
                    PRODUCER,
                    "request-latency-max",
                    Kind.MOST_SECONDS,
                    "The slowest recent request."),
            new Series(
                    "kafka.producer.buffer.available.bytes",
                    PRODUCER,
                    "buffer-available-bytes",
                    Kind.SUM,
                    "Room for records yet to be sent."),
            new Series(
                    "kafka.stream.alive.threads",
                    "stream-metrics",
                    "alive-stream-threads",
                    Kind.SUM,
                    "Stream threads that run."),
            new Series(
                    "kafka.stream.failed.threads",
                    "stream-metrics",
                    "failed-stream-threads",
                    Kind.COUNT,
                    "Stream threads that have died."),
            new Series("kafka.stream.records.processed", THREAD, "process-total", Kind.COUNT, "Records processed."),
            new Series("kafka.stream.commits", THREAD, "commit-total", Kind.COUNT, "Commits."),
            new Series(
                    "kafka.stream.commit.latency.max.seconds",
                    THREAD,
                    "commit-latency-max",
                    Kind.MOST_SECONDS,
                    "The slowest recent commit."),
            new Series(
                    "kafka.stream.process.ratio",
                    THREAD,
                    "process-ratio",
                    Kind.MOST,
                    "The share of its time that the busiest thread spends on records."),
            new Series(
                    "kafka.stream.tasks.started",
                    THREAD,
                    "task-created-total",
                    Kind.COUNT,
                    "Tasks started, as after a rebalance or a fault."));

    private static final Map<String, Series> BY_NAME =
            SERIES.stream().collect(Collectors.toMap(series -> series.group() + series.metric(), series -> series));

    private final Supplier<Map<MetricName, ? extends Metric>> source;
    private final Map<Series, Double> values = new HashMap<>();

    /** A thread that is replaced takes its counts with it, so only their growth is added up. */
    private IdentityHashMap<Metric, Double> counted = new IdentityHashMap<>();

    private long readAt = System.nanoTime() - FRESH_NANOS;

    public KafkaMetrics(Supplier<Map<MetricName, ? extends Metric>> source) {
        this.source = source;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        for (Series series : SERIES) {
            if (series.kind() == Kind.COUNT) {
                FunctionCounter.builder(series.name(), this, self -> self.value(series))
                        .description(series.description())
                        .register(registry);
            } else {
                Gauge.builder(series.name(), this, self -> self.value(series))
                        .description(series.description())
                        .strongReference(true)
                        .register(registry);
            }
        }
    }

    private synchronized double value(Series series) {
        if (System.nanoTime() - readAt >= FRESH_NANOS) {
            read();
            readAt = System.nanoTime();
        }
        return values.getOrDefault(series, 0.0);
    }

    private void read() {
        IdentityHashMap<Metric, Double> counts = new IdentityHashMap<>();
        values.keySet().removeIf(series -> series.kind() != Kind.COUNT);
        source.get().forEach((name, metric) -> {
            Series series = BY_NAME.get(name.group() + name.name());
            if (series != null
                    && !name.tags().containsKey("topic")
                    && metric.metricValue() instanceof Number number
                    && Double.isFinite(number.doubleValue())) {
                double value = number.doubleValue();
                switch (series.kind()) {
                    case COUNT -> {
                        counts.put(metric, value);
                        values.merge(series, Math.max(0, value - counted.getOrDefault(metric, 0.0)), Double::sum);
                    }
                    case SUM -> values.merge(series, value, Double::sum);
                    case MOST -> values.merge(series, value, Math::max);
                    case MOST_SECONDS -> values.merge(series, value / 1_000, Math::max);
                }
            }
        });
        counted = counts;
    }
}
