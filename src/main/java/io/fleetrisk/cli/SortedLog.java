package io.fleetrisk.cli;

import io.fleetrisk.analysis.backtest.Span;
import io.fleetrisk.formats.events.EventFiles;
import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.events.ModelledSignals;
import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.formats.events.SortedObservations;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.evidence.Observation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Logs that have been read, checked against the model and put in time order. It accounts for every value. */
final class SortedLog implements AutoCloseable {
    private static final int REJECTIONS_TOLD = 10;
    private static final Path STANDARD_INPUT = Path.of("-");

    private final Admission admission;
    private final PrintWriter err;
    private final Instant now = Clock.systemUTC().instant();
    private final SortedObservations conditions = new SortedObservations();
    private final Queue<JudgementEvent> judgements = new PriorityQueue<>(Comparator.comparing(JudgementEvent::time));
    private final Map<String, Span> spans = new LinkedHashMap<>();
    private final Span wanted;
    private final @Nullable Vessel chosen;
    private long kept;
    private long used;
    private long unused;
    private long missing;
    private long leftOut;
    private long rejected;

    private SortedLog(Admission admission, Span wanted, @Nullable String vessel, PrintWriter err) {
        this.admission = admission;
        this.wanted = wanted;
        this.err = err;
        chosen = vessel == null ? null : admission.vessel(vessel);
    }

    /** Throws {@link InvalidInputException} if the logs hold nothing that the model uses. */
    static SortedLog read(LogOptions options, Admission admission, PrintWriter err) {
        ReadOptions reading = options.readOptions();
        EventFiles files = options.reading.files(reading, ModelledSignals.of(admission.model()));
        SortedLog log = new SortedLog(admission, options.wanted(reading), options.reading.vessel(), err);
        Progress progress = new Progress(err, count -> String.format(Locale.ROOT, "read %,d values", count));
        Consumer<Item> sink = item -> {
            log.take(item);
            progress.step();
        };
        try {
            EventFiles.inReadingOrder(options.logs.stream()
                            .filter(file -> !file.equals(STANDARD_INPUT))
                            .toList())
                    .forEach(file -> files.read(file, sink));
            if (options.logs.contains(STANDARD_INPUT)) {
                files.read("standard input", () -> System.in, sink);
            }
            log.account();
            return log;
        } catch (RuntimeException e) {
            log.close();
            throw e;
        }
    }

    private void take(Item item) {
        try {
            if (item instanceof Item.Parsed parsed) {
                take(parsed.event());
            } else if (item instanceof Item.Unreadable unreadable) {
                throw unreadable.fault();
            } else if (item instanceof Item.Missing) {
                missing++;
            } else {
                unused++;
            }
        } catch (RejectedException e) {
            reject(item.place() + ": " + e.reason());
        }
    }

    private void take(Event event) {
        Vessel vessel = admission.model().resolve(Admission.vesselNamed(event));
        if (!wanted.contains(event.time().toEpochMilli())
                || (chosen != null && (vessel == null || !chosen.id().equals(vessel.id())))) {
            leftOut++;
        } else if (event instanceof ConditionEvent condition) {
            take(admission.observe(condition, now));
        } else if (event instanceof JudgementEvent judgement) {
            judgements.add(admission.admit(judgement, now));
            used++;
        } else {
            unused++;
        }
    }

    private void take(Observation event) {
        conditions.add(event);
        kept++;
        spans.merge(event.vessel().id(), new Span(event.time(), event.time()), Span::with);
        event.requireValid();
        unused += event.signal() == null ? 1 : 0;
        used += event.signal() == null ? 0 : 1;
    }

    private void reject(String why) {
        if (rejected++ < REJECTIONS_TOLD) {
            err.println("rejected: " + Names.printable(why));
        }
    }

    private void account() {
        String counts = String.format(
                Locale.ROOT,
                "%,d used, %,d unused, %,d missing, %,d rejected, %,d left out by --vessel, --from or --to",
                used,
                unused,
                missing,
                rejected,
                leftOut);
        if (used == 0 || spans.isEmpty()) {
            throw new InvalidInputException("the logs hold no condition that the model uses; values: " + counts);
        }
        err.println("values: " + counts);
    }

    /** From each vessel's first row to its last. */
    Map<String, Span> spans() {
        return spans;
    }

    /** Hands over the events, oldest first. A reading out of range is among them, since it marks its sensor. */
    void replay(Consumer<Observation> onCondition, Consumer<JudgementEvent> onJudgement) {
        Progress progress = new Progress(err, count -> "replayed " + 100 * count / kept + "%");
        conditions.forEach(event -> {
            try {
                while (!judgements.isEmpty() && judgements.element().time().toEpochMilli() <= event.time()) {
                    onJudgement.accept(judgements.remove());
                }
                onCondition.accept(event);
            } catch (RejectedException e) {
                if (event.isValid()) {
                    reject(event.vessel().id() + " at " + Instant.ofEpochMilli(event.time()) + ": " + e.reason());
                }
            }
            progress.step();
        });
    }

    @Override
    public void close() {
        conditions.close();
    }
}
