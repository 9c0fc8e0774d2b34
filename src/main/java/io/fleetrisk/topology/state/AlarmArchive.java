package io.fleetrisk.topology.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredLateReadings;
import io.fleetrisk.avro.internal.StoredMarks;
import io.fleetrisk.risk.alerts.AlarmHistory;
import io.fleetrisk.risk.alerts.AlarmTimeline;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.risk.alerts.LateReadings;
import io.fleetrisk.risk.alerts.Subject;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.avro.AvroCodec;
import io.fleetrisk.stream.avro.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Stores the timelines of alarms, a day to an entry, and the last readings of each backlog. */
public final class AlarmArchive implements AlarmHistory.Archive {
    private static final Codec<StoredMarks> MARKS_CODEC = AvroCodec.of(new StoredMarks());
    private static final Codec<StoredLateReadings> LATE_CODEC = AvroCodec.of(new StoredLateReadings());
    private static final String MARKS = "marks";
    private static final String LATE = "late";
    private static final int KEY_PARTS = 8;

    private final Entries<StoredMarks> marks;
    private final Entries<StoredLateReadings> late;

    private AlarmArchive(ProcessorContext<?, ?> context) {
        marks = Store.ALARMS.open(context).as(MARKS_CODEC);
        late = marks.as(LATE_CODEC);
    }

    /** The history that the store holds, which stores its own changes. */
    public static AlarmHistory open(ProcessorContext<?, ?> context) {
        AlarmArchive archive = new AlarmArchive(context);
        AlarmHistory history = new AlarmHistory(archive);
        archive.marks.forEach(MARKS, (key, page) -> history.restore(track(key), read(page)));
        archive.late.forEach(
                LATE,
                (key, stored) -> history.restore(
                        track(key),
                        new LateReadings(
                                IntStream.range(0, stored.getTimes().size())
                                        .mapToObj(i -> new LateReadings.Reading(
                                                stored.getTimes().get(i),
                                                stored.getDegrees().get(i)))
                                        .toList(),
                                stored.getInAlarm())));
        return history;
    }

    @Override
    public void save(AlarmHistory.Track track, long page, List<AlarmTimeline.Mark> onPage) {
        if (onPage.isEmpty()) {
            marks.delete(key(MARKS, track, page));
            return;
        }
        StoredMarks stored = new StoredMarks(new ArrayList<>(onPage.size()), new TreeMap<>());
        long last = 0;
        for (AlarmTimeline.Mark mark : onPage) {
            long code = 2 * mark.time() + (mark.alarm() ? 1 : 0);
            stored.getMarks().add(code - last);
            last = code;
            if (mark.alertId() != null) {
                stored.getAnchors().put(String.valueOf(mark.time()), mark.alertId());
            }
        }
        marks.put(key(MARKS, track, page), stored);
    }

    @Override
    public void save(AlarmHistory.Track track, LateReadings window) {
        if (window.readings().isEmpty()) {
            late.delete(key(LATE, track, 0));
        } else {
            late.put(
                    key(LATE, track, 0),
                    new StoredLateReadings(
                            Symbols.each(window.readings(), LateReadings.Reading::time),
                            Symbols.each(window.readings(), LateReadings.Reading::degree),
                            window.inAlarm()));
        }
    }

    private static List<AlarmTimeline.Mark> read(StoredMarks page) {
        List<AlarmTimeline.Mark> read = new ArrayList<>();
        long code = 0;
        for (long step : page.getMarks()) {
            code += step;
            boolean alarm = code % 2 == 1;
            read.add(new AlarmTimeline.Mark(
                    code / 2, alarm, alarm ? page.getAnchors().get(String.valueOf(code / 2)) : null));
        }
        return read;
    }

    private static String key(String kind, AlarmHistory.Track track, long page) {
        Subject subject = track.subject();
        Cause.Origin origin = track.origin();
        return Store.key(
                kind,
                subject.vesselId(),
                requireNonNull(subject.assessment()),
                requireNonNull(subject.hazard()),
                requireNonNull(origin.signal()),
                origin.kind().name(),
                String.valueOf(page),
                requireNonNullElse(origin.source(), ""));
    }

    private static AlarmHistory.Track track(String key) {
        List<String> parts = Store.parts(key, KEY_PARTS);
        return new AlarmHistory.Track(
                new Subject(parts.get(1), parts.get(2), parts.get(3)),
                new Cause.Origin(parts.get(4), parts.get(7), Cause.Kind.valueOf(parts.get(5))));
    }
}
