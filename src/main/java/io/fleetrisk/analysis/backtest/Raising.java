package io.fleetrisk.analysis.backtest;

import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Subject;
import org.jspecify.annotations.Nullable;

/**
 * An alert that a backtest raised.
 *
 * @param signal the one that stood highest at the raising; absent if none was above 0
 * @param learned whether that was by its learned deviation
 */
public record Raising(Alert alert, @Nullable String signal, boolean learned) {
    public Subject subject() {
        return Subject.of(alert);
    }

    public long time() {
        return alert.raisedAt().toEpochMilli();
    }

    /** While it was open. One that never cleared has no end. */
    public Span open() {
        return new Span(
                time(),
                alert.clearedAt() == null ? Long.MAX_VALUE : alert.clearedAt().toEpochMilli());
    }
}
