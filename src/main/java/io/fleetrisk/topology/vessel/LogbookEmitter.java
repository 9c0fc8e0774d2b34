package io.fleetrisk.topology.vessel;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.risk.Wording;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.risk.watch.RepeatedReports;
import io.fleetrisk.risk.watch.Reporter;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.SinkWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/** Puts what happens to a partition's vessels into words, and writes it to the logbook. */
final class LogbookEmitter {
    private final RepeatedReports repeats = new RepeatedReports();
    private final Topic<LogEntry> topic;
    private final SinkWriter sinks;
    private boolean news;

    LogbookEmitter(Pipeline pipeline, ProcessorContext<byte[], byte[]> context) {
        topic = pipeline.topics().logbook();
        sinks = new SinkWriter(context);
    }

    /** Writes the lines that an alert's history has gained. */
    void alert(@Nullable Alert before, Alert alert) {
        List<Alert.Entry> history = alert.history();
        int known = before == null || before.history().isEmpty()
                ? -1
                : history.lastIndexOf(before.history().get(before.history().size() - 1));
        for (Alert.Entry entry : history.subList(known + 1, history.size())) {
            String text = switch (entry.action()) {
                case RAISED, ESCALATED ->
                    "Step " + entry.step() + ", " + alert.priority() + " priority"
                            + (alert.shelved() ? ", shelved" : "") + ". " + entry.note();
                case ACKNOWLEDGED -> "Saw step " + entry.step() + with(entry.note());
                case EASED, CLEARED -> entry.note();
            };
            write(
                    entry.time(),
                    LogEntry.Kind.valueOf(entry.action().name()),
                    LogEntry.About.of(alert),
                    entry.by(),
                    text);
        }
    }

    void note(WatchOrder.Note note, Alert alert) {
        write(note.time(), LogEntry.Kind.NOTE, LogEntry.About.of(alert), note.by(), note.note());
    }

    void shelved(Shelf shelf) {
        write(
                shelf.since(),
                LogEntry.Kind.SHELVED,
                LogEntry.About.of(shelf),
                shelf.by(),
                "Until " + shelf.until().truncatedTo(ChronoUnit.SECONDS) + with(shelf.reason()));
    }

    void unshelved(Shelf shelf, Instant time, @Nullable String by) {
        write(
                time,
                LogEntry.Kind.UNSHELVED,
                LogEntry.About.of(shelf),
                by,
                (by == null ? "The shelf ran out" : "Ended the shelf early") + with(shelf.reason()));
    }

    void judgement(JudgementEvent event) {
        Revision cell = Revision.of(event.cell(), "", event.time());
        String what = (cell.criterion() != null ? cell.criterion() : cell.left() + " against " + cell.right())
                + (cell.hazard() == null ? "" : " of " + cell.hazard());
        write(
                event.time(),
                event.value() == null ? LogEntry.Kind.WITHDRAWAL : LogEntry.Kind.JUDGEMENT,
                new LogEntry.About(event.vesselId(), event.assessment(), cell.hazard(), null, null),
                cell.expert(),
                (event.value() == null
                                ? "Restored the baseline for " + what
                                : "Revised " + what + " to " + event.value())
                        + with(event.reason()));
    }

    /** Writes a person's report, and a ship's failure or repair that is news. */
    void report(Observation event, SignalState signal, @Nullable Reporter reporter) {
        boolean fresh = event.kind() != ConditionKind.CLEARED && repeats.isNews(event, signal);
        if (reporter != null || fresh) {
            String id = signal.signal().id();
            write(
                    Instant.ofEpochMilli(event.time()),
                    LogEntry.Kind.REPORT,
                    new LogEntry.About(event.vessel().id(), null, null, id, null),
                    reporter == null ? null : reporter.by(),
                    event.kind() + " of " + Wording.sensor(id, event.source().isEmpty() ? null : event.source())
                            + with(reporter == null ? null : reporter.note()));
        }
    }

    private static String with(@Nullable String words) {
        return words == null || words.isEmpty() ? "" : ": " + words;
    }

    private void write(Instant time, LogEntry.Kind kind, LogEntry.About about, @Nullable String by, String text) {
        LogEntry entry = LogEntry.of(time, kind, about, by, text);
        sinks.send(SinkWriter.Sink.LOGBOOK, entry.id(), topic.encode(entry));
        news = true;
    }

    /** Whether something has been written that should be committed soon. */
    boolean hasNews() {
        return news;
    }

    void committing() {
        news = false;
    }
}
