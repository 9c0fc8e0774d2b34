package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a stream of JSON values, each of which may be a native event, a Signal K message, a Telegraf metric or an ISO 19848 package. */
final class JsonEvents {
    private static final int LONGEST_REASON = 160;

    private final String source;
    private final RewindableInput input;
    private final JsonFraming framing;
    private final NativeJson natives;
    private final SignalK signalK;
    private final Telegraf telegraf;
    private final IsoJson packages;
    private final Consumer<Item> sink;

    JsonEvents(InputStream utf8, Source source, Iso19848 iso) {
        this.source = source.name();
        input = new RewindableInput(utf8);
        framing = new JsonFraming(input);
        Timestamps times =
                new Timestamps(source.options().zone(), source.options().dateOrder());
        natives = new NativeJson(source, times);
        signalK = new SignalK(source, times);
        telegraf = new Telegraf(source, times);
        packages = new IsoJson(iso, source, times);
        sink = source.sink();
    }

    void read() throws IOException {
        boolean endsBroken = false;
        while (framing.next()) {
            endsBroken = !readValue();
        }
        if (framing.inArray() && !endsBroken) {
            sink.accept(new Item.Unreadable(
                    place(),
                    RejectedException.malformed("the array is not closed; the input may be cut short"),
                    new byte[0]));
        }
    }

    private boolean readValue() throws IOException {
        JsonNode value;
        try {
            value = parse();
        } catch (JsonProcessingException e) {
            return broken(syntax(e));
        } catch (RewindableInput.FullException e) {
            return broken(new RejectedException(
                    RejectionCause.OVER_LIMIT, "one event, delta or data set is over the limit of 1 MiB", e));
        } catch (RejectedException e) {
            return broken(e);
        }
        if (value != null) {
            interpret(value, input.kept());
        }
        return true;
    }

    /** The value at the mark, or null if it was a package, which may be huge and so is read as it passes. */
    private @Nullable JsonNode parse() throws IOException {
        if (input.peek() != '{' && !(input.peek() == '[' && framing.inArray())) {
            throw RejectedException.malformed("not a JSON object");
        }
        try (JsonCursor json = new JsonCursor(input, source)) {
            JsonNode value = json.atObject() ? object(json) : json.tree();
            json.finish();
            return value;
        }
    }

    private @Nullable JsonNode object(JsonCursor json) throws IOException {
        ObjectNode object = Json.MAPPER.createObjectNode();
        boolean wasPackage = false;
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            if (field.equalsIgnoreCase("Package") && json.atObject() && !object.has("vesselId")) {
                packages.read(json);
                wasPackage = true;
            } else {
                object.set(field, json.tree());
            }
        }
        return wasPackage ? null : object;
    }

    private void interpret(JsonNode value, byte[] bytes) {
        try {
            if (SignalK.isMessage(value)) {
                signalK.read(value, place());
            } else if (Telegraf.isMetric(value)) {
                telegraf.read(value, place());
            } else {
                sink.accept(natives.item(place(), value, bytes));
            }
        } catch (RejectedException e) {
            sink.accept(new Item.Unreadable(place(), e, bytes));
        }
    }

    private boolean broken(RejectedException fault) throws IOException {
        Place place = place();
        byte[] bytes = framing.skipBroken();
        RejectedException told = framing.truncated()
                ? new RejectedException(
                        fault.kind(),
                        fault.reason()
                                + "; nothing was read from here to its end, and only the first 1 MiB of that is kept",
                        fault)
                : Nmea.isIn(new String(bytes, ISO_8859_1)) && bytes[0] != '{'
                        ? RejectedException.malformed(Nmea.REFUSAL)
                        : fault;
        sink.accept(new Item.Unreadable(place, told, bytes, framing.truncated()));
        return false;
    }

    private static RejectedException syntax(JsonProcessingException fault) {
        String message = String.valueOf(fault.getOriginalMessage());
        if (fault instanceof StreamConstraintsException) {
            return new RejectedException(
                    RejectionCause.OVER_LIMIT,
                    message.contains("nesting")
                            ? "JSON is nested more than " + Limits.JSON_DEPTH + " deep"
                            : "a JSON name or number is too long",
                    fault);
        }
        if (message.startsWith("Invalid UTF-8")) {
            return new RejectedException(RejectionCause.MALFORMED, "not UTF-8, which JSON must be", fault);
        }
        String brief = message.split(": was expecting|: expected| \\(start marker| \\(for ", 2)[0];
        return new RejectedException(
                RejectionCause.MALFORMED,
                "not valid JSON: " + Names.printable(brief.substring(0, Math.min(brief.length(), LONGEST_REASON))),
                fault);
    }

    private Place place() {
        return new Place(source, input.line());
    }
}
