package io.fleetrisk.server.ingest;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.events.Item;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.watch.Reporter;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.access.Role;
import org.jspecify.annotations.Nullable;

/** Tells a person's report from a ship's event. */
final class Reports {
    private Reports() {}

    /** An operator's is always one. With no tokens it is one if it says whom it is {@code by}. */
    static @Nullable Reporter reporterOf(Item.Parsed item, Caller caller) {
        if (caller.role() == Role.SHIP
                || !(item.event() instanceof ConditionEvent event)
                || !Reporter.mayReport(event.kind())) {
            return null;
        }
        JsonNode json = item.original() == null ? MissingNode.getInstance() : EventJson.parse(item.original());
        String by = EventJson.remark(json, "by");
        if (by == null && caller.role() == null) {
            return null;
        }
        String note = requireNonNullElse(EventJson.remark(json, "note"), "");
        Names.requireLength("by", by, Limits.TEXT_LENGTH);
        Names.requireLength("note", note, Limits.NOTE_LENGTH);
        return new Reporter(caller.signing(by), note);
    }
}
