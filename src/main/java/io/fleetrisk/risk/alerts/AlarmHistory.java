package io.fleetrisk.risk.alerts;

import io.fleetrisk.model.Signal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The timeline of every origin that has one, under each hazard that it bears on. It places events that come after newer ones, so
 * that an alarm which is already over still leaves an alert, and only one.
 */
public final class AlarmHistory {
    /** One origin, as one hazard's limits see it. */
    public record Track(Subject subject, Cause.Origin origin) {}

    /** Where each change is kept. */
    public interface Archive {
        Archive NONE = new Archive() {
            @Override
            public void save(Track track, long page, List<AlarmTimeline.Mark> marks) {}

            @Override
            public void save(Track track, LateReadings readings) {}
        };

        /** With no marks, the page is gone. */
        void save(Track track, long page, List<AlarmTimeline.Mark> marks);

        /** With no readings, they are gone. */
        void save(Track track, LateReadings readings);
    }

    private static final class Entry {
        final AlarmTimeline timeline = new AlarmTimeline();
        LateReadings late = LateReadings.NONE;
        boolean lateIsSaved;
    }

    private final Archive archive;
    private final Map<Track, Entry> tracks = new HashMap<>();

    public AlarmHistory(Archive archive) {
        this.archive = archive;
    }

    public void restore(Track track, List<AlarmTimeline.Mark> marks) {
        marks.forEach(entry(track).timeline::restore);
    }

    public void restore(Track track, LateReadings readings) {
        entry(track).late = readings;
        entry(track).lateIsSaved = true;
    }

    private Entry entry(Track track) {
        return tracks.computeIfAbsent(track, key -> new Entry());
    }

    private void save(Track track, AlarmTimeline timeline) {
        timeline.drainChanges((page, marks) -> archive.save(track, page, marks));
    }

    /**
     * Notes that the present evidence has started a spell, or with no alert ended one.
     *
     * @param before for a start, the time of the last reading that was not in alarm, or {@link Sensor#NEVER}
     */
    void turned(Track track, long before, long time, @Nullable String alertId) {
        AlarmTimeline timeline = entry(track).timeline;
        boolean alarm = alertId != null;
        if (alarm && before > timeline.end()) {
            timeline.add(before, false);
        }
        if (alarm) {
            timeline.dropNormalAfter(time);
        }
        long at = timeline.append(time, alarm);
        if (alertId != null) {
            timeline.anchor(at, alertId);
        }
        save(track, timeline);
    }

    /** Notes the newest event of a part, so that it can bound the late ones: any discrete one, or a reading in a spell. */
    void confirm(Track track, long time, boolean discrete) {
        Entry entry = discrete ? entry(track) : tracks.get(track);
        if (entry != null && time > entry.timeline.end() && (discrete || entry.timeline.stands())) {
            entry.timeline.add(time, entry.timeline.stands());
            save(track, entry.timeline);
        }
    }

    /**
     * Places a discrete event that came after a newer one.
     *
     * @param newest the time of that newer one
     * @return the spells that it may have started or changed; each that has no anchor must be given one
     */
    List<AlarmTimeline.Spell> place(Track track, long time, boolean alarm, long newest) {
        AlarmTimeline timeline = entry(track).timeline;
        if (timeline.has(time, true) || timeline.has(time, alarm)) {
            return List.of();
        }
        // A late alarm does not stand now, so its spell must end by the newest event.
        if (alarm && !timeline.stands() && time >= timeline.end()) {
            timeline.add(Math.max(newest, time + 1), false);
        }
        timeline.add(time, alarm);
        save(track, timeline);
        return timeline.spellsAround(time, alarm);
    }

    /** As {@link #place}, for a reading, which counts through the median of its backlog. */
    List<AlarmTimeline.Spell> placeReading(Track track, Signal listing, LateReadings.Reading reading, long newest) {
        if (Symptom.Presence.of(reading.degree()) == Symptom.Presence.ABSENT && !tracks.containsKey(track)) {
            return List.of();
        }
        return placeVerdict(track, reading.time(), median(track, entry(track), listing, reading), newest);
    }

    /** As {@link #place}, for what readings say. Normal ones are too many to keep, so one counts only within a spell. */
    List<AlarmTimeline.Spell> placeVerdict(Track track, long time, Symptom.Presence verdict, long newest) {
        Entry entry = tracks.get(track);
        AlarmTimeline.Mark last = entry == null ? null : entry.timeline.at(time);
        boolean ends = verdict == Symptom.Presence.ABSENT && last != null && last.alarm();
        return ends || verdict == Symptom.Presence.PRESENT ? place(track, time, !ends, newest) : List.of();
    }

    /** The time of the first normal mark after a time. */
    OptionalLong normalAfter(Track track, long time) {
        Entry entry = tracks.get(track);
        return entry == null ? OptionalLong.empty() : entry.timeline.normalAfter(time);
    }

    private Symptom.Presence median(Track track, Entry entry, Signal listing, LateReadings.Reading reading) {
        boolean wasInAlarm = entry.late.inAlarm();
        entry.late = entry.late.with(reading, listing);
        boolean matters = entry.late.matters(listing);
        if (matters || entry.lateIsSaved) {
            archive.save(track, matters ? entry.late : LateReadings.NONE);
            entry.lateIsSaved = matters;
        }
        Symptom.Presence verdict = entry.late.verdict(listing, Long.MIN_VALUE);
        AlarmTimeline.Mark last = entry.timeline.at(reading.time());
        if (last != null && last.alarm()) {
            return verdict;
        }
        // A median trails its readings. Just past the end of a spell, those of that spell do not start another.
        boolean trails =
                wasInAlarm && last != null && entry.late.verdict(listing, last.time()) != Symptom.Presence.PRESENT;
        return trails ? Symptom.Presence.LINGERING : verdict;
    }

    void anchor(Track track, AlarmTimeline.Spell spell, String alertId) {
        AlarmTimeline timeline = entry(track).timeline;
        timeline.anchor(spell.since(), alertId);
        save(track, timeline);
    }

    /** Forgets what no event that is still taken could touch. */
    public void forgetBefore(long time) {
        tracks.entrySet().removeIf(each -> {
            Entry entry = each.getValue();
            entry.timeline.forgetBefore(time);
            save(each.getKey(), entry.timeline);
            boolean over = entry.timeline.isEmpty()
                    && entry.late.readings().stream().allMatch(reading -> reading.time() < time);
            if (over && entry.lateIsSaved) {
                archive.save(each.getKey(), LateReadings.NONE);
            }
            return over;
        });
    }
}
