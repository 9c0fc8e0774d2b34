package io.fleetrisk.server;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.server.access.Caller;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import java.io.CharConversionException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The small JSON object that an operator's request carries. */
record Form(JsonNode json, Caller caller) {
    /** An empty body is an empty form. {@code shape} is the message for any other body than an object. */
    static Form of(Context ctx, int mostBytes, String shape) throws IOException {
        byte[] bytes = ctx.req().getInputStream().readNBytes(mostBytes + 1);
        if (bytes.length > mostBytes) {
            throw new ContentTooLargeResponse("this request takes at most " + mostBytes + " bytes");
        }
        try {
            JsonNode body = Json.MAPPER.readTree(bytes);
            if (!body.isObject() && !body.isMissingNode()) {
                throw new InvalidInputException(shape);
            }
            return new Form(body, Caller.of(ctx));
        } catch (JsonProcessingException | CharConversionException e) {
            throw new InvalidInputException(shape, e);
        }
    }

    Form part(JsonNode member) {
        return new Form(member, caller);
    }

    String author() {
        return caller.signing(text("by", Limits.TEXT_LENGTH));
    }

    @Nullable
    String text(String name, int length) {
        if (!json.hasNonNull(name)) {
            return null;
        }
        if (!json.get(name).isTextual()
                && !(name.equals("vesselId") && json.get(name).isIntegralNumber())) {
            throw new InvalidInputException("'" + name + "' must be text");
        }
        String text = json.get(name).asText().strip();
        Names.requireLength(name, text, length);
        return text.isEmpty() ? null : text;
    }

    String required(String name, int length) {
        String text = text(name, length);
        if (text == null) {
            throw new InvalidInputException("'" + name + "' is missing or empty");
        }
        return text;
    }
}
