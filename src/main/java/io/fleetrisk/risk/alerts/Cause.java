package io.fleetrisk.risk.alerts;

import io.fleetrisk.risk.evidence.SensorPart;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One spell of something that an alert is about, in event time.
 *
 * @param signal absent for silence and for a wrong clock
 * @param source absent for the signal's only or default sensor
 * @param until absent while it stands
 */
public record Cause(
        @Nullable String signal,
        @Nullable String source,
        Kind kind,
        Instant since,
        @Nullable Instant until) {
    /** The first four are equipment in alarm, and the rest are faults in the data. */
    public enum Kind {
        READING(Alert.Ground.CONDITION),
        ALARM(Alert.Ground.CONDITION),
        FAILURE(Alert.Ground.CONDITION),
        LEARNED(Alert.Ground.CONDITION),
        FAULTY(Alert.Ground.FAULTY),
        FROZEN(Alert.Ground.FAULTY),
        SILENT(Alert.Ground.SILENT),
        CLOCK(Alert.Ground.CLOCK);

        private final Alert.Ground ground;

        Kind(Alert.Ground ground) {
            this.ground = ground;
        }

        static Kind of(SensorPart.Kind part) {
            return switch (part) {
                case READING -> READING;
                case ALARM -> ALARM;
                case FAILURE -> FAILURE;
                case LEARNED -> LEARNED;
            };
        }

        Alert.Ground ground() {
            return ground;
        }
    }

    /** Where a cause comes from. Each origin has one spell at a time. */
    public record Origin(@Nullable String signal, @Nullable String source, Kind kind) {
        /** The empty source is the default one. */
        public Origin {
            source = source == null || source.isEmpty() ? null : source;
        }

        boolean sharesSensorWith(Origin other) {
            return signal != null && signal.equals(other.signal) && Objects.equals(source, other.source);
        }

        Cause from(long since) {
            return new Cause(signal, source, kind, Instant.ofEpochMilli(since), null);
        }
    }

    public Origin origin() {
        return new Origin(signal, source, kind);
    }

    public boolean stands() {
        return until == null;
    }

    Cause endedAt(long time) {
        return new Cause(signal, source, kind, since, Instant.ofEpochMilli(Math.max(time, since.toEpochMilli())));
    }
}
