package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.watch.Reporter;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Items as fleetrisk's own JSON. */
public final class NativeJson {
    /** Small enough to stay within one value's limit in Base64. */
    private static final int MOST_FORWARDED_BYTES = RewindableInput.CAPACITY / 2;

    private static final int LONGEST_REASON = 500;
    private static final String UNREADABLE = "unreadable";

    private final Envelope envelope;
    private final ReadOptions options;
    private final QualityCheck quality;
    private final Timestamps times;

    NativeJson(Source source, Timestamps times) {
        envelope = source.envelope();
        options = source.options();
        quality = source.quality();
        this.times = times;
    }

    /** An event, or input that could not be read, as a line without its end. */
    public static byte[] line(Item item) {
        if (!(item instanceof Item.Parsed parsed)) {
            return forward((Item.Unreadable) item);
        }
        byte[] line = EventJson.write(parsed.event());
        Item.Remark remark = parsed.remark();
        return remark.equals(Item.Remark.NONE)
                ? line
                : Json.bytes(((ObjectNode) EventJson.parse(line))
                        .put("by", remark.by())
                        .put("note", remark.note()));
    }

    /** One line that has a monitor keep input which its sender could not read, with the sender's reason. */
    private static byte[] forward(Item.Unreadable item) {
        byte[] bytes = Arrays.copyOf(item.bytes(), Math.min(item.bytes().length, MOST_FORWARDED_BYTES));
        return Json.bytes(Json.MAPPER
                .createObjectNode()
                .put(UNREADABLE, Base64.getEncoder().encodeToString(bytes))
                .put("reason", item.fault().reason())
                .put("truncated", item.truncated() || bytes.length < item.bytes().length));
    }

    Item item(Place place, JsonNode json, byte[] bytes) {
        try {
            if (json.has(UNREADABLE) && !json.has("vesselId")) {
                return forwarded(place, json);
            }
            Limits.requireEventSize(bytes);
            boolean fromTopic = json instanceof ObjectNode object && completeFromTopic(object);
            if (!json.has("time") && envelope.stale() && envelope.arrival() != null) {
                return new Item.Missing(place);
            }
            if (json.has("signal")
                    && json.path("kind").asText("READING").equalsIgnoreCase("READING")
                    && !(quality.passesInDoubt(EventJson.other(json, ColumnRole.QUALITY), true)
                            && quality.passesInDoubt(EventJson.other(json, ColumnRole.STATUS), false))) {
                return new Item.Missing(place);
            }
            boolean completed = json instanceof ObjectNode object && complete(object);
            Event event = event(json);
            return new Item.Parsed(place, event, completed || fromTopic ? null : bytes, remark(event, json));
        } catch (RejectedException e) {
            return new Item.Unreadable(place, e, bytes);
        }
    }

    /** Words that are too long are cut, since the failure that they come with must not be refused for them. */
    private static Item.Remark remark(Event event, JsonNode json) {
        return event instanceof ConditionEvent condition && Reporter.mayReport(condition.kind())
                ? new Item.Remark(words(json, "by", Limits.TEXT_LENGTH), words(json, "note", Limits.NOTE_LENGTH))
                : Item.Remark.NONE;
    }

    private static @Nullable String words(JsonNode json, String field, int length) {
        String text = EventJson.remark(json, field);
        return text == null ? null : Names.cut(text, length);
    }

    private static Event event(JsonNode json) {
        boolean judgement = !json.has("signal") && (json.has("assessment") || json.has("expert"));
        return judgement ? EventJson.judgement(json) : EventJson.condition(json);
    }

    /** Fills in what a message's envelope knows, and says whether that was anything. A time under another name is still its own. */
    private boolean completeFromTopic(ObjectNode event) {
        if (event.has("assessment") || (envelope.signal() == null && envelope.arrival() == null)) {
            return false;
        }
        int members = event.size();
        if (envelope.signal() != null && !event.has("signal")) {
            event.put("signal", envelope.signal());
        }
        String own = EventJson.other(event, ColumnRole.TIME);
        if (!event.has("time") && !own.isEmpty()) {
            event.put("time", own);
        } else if (!event.has("time") && envelope.arrival() != null && !envelope.stale()) {
            event.put("time", envelope.arrival().toString());
        }
        return event.size() > members;
    }

    /** Fills in what the options know and the event leaves out, and says whether the bytes alone now fall short. */
    private boolean complete(ObjectNode event) {
        boolean needsVessel = options.vessel() != null && !event.has("vesselId") && !event.has("vessel");
        if (needsVessel) {
            event.put("vesselId", options.vessel());
        }
        boolean mayNeedZone = options.zone() != null && event.path("time").isTextual();
        if (mayNeedZone) {
            String series = Names.quote(event.path("vesselId").asText())
                    + Names.quote(event.path("signal").asText());
            event.put(
                    "time",
                    times.parseAlone(event.path("time").asText(), series).toString());
        }
        return needsVessel || mayNeedZone;
    }

    /** It is always malformed, whatever its sender says, so that no replay can turn unchecked bytes into an event. */
    private static Item forwarded(Place place, JsonNode json) {
        String reason = json.path("reason").asText("its sender could not read it");
        try {
            return new Item.Unreadable(
                    place,
                    RejectedException.malformed(
                            Names.printable(reason.substring(0, Math.min(reason.length(), LONGEST_REASON)))),
                    Base64.getDecoder().decode(json.path(UNREADABLE).asText()),
                    json.path("truncated").asBoolean());
        } catch (IllegalArgumentException e) {
            throw new RejectedException(RejectionCause.MALFORMED, "the field 'unreadable' must be Base64", e);
        }
    }
}
