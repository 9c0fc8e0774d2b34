package io.fleetrisk.server.ingest;

import io.fleetrisk.model.Event;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;

/** The two routes that take events. */
public enum InputRoute {
    CONDITIONS("/api/v1/conditions"),
    JUDGEMENTS("/api/v1/judgements");

    private final String path;

    InputRoute(String path) {
        this.path = path;
    }

    public static InputRoute of(Event event) {
        return event instanceof JudgementEvent ? JUDGEMENTS : CONDITIONS;
    }

    public String path() {
        return path;
    }

    void requireOwn(Event event) {
        if (of(event) != this) {
            throw new RejectedException(RejectionCause.MALFORMED, "this event belongs on " + of(event).path);
        }
    }
}
