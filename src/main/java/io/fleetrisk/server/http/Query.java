package io.fleetrisk.server.http;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.javalin.http.Context;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** Reads query parameters. Its methods throw {@link InvalidInputException}. */
public final class Query {
    private Query() {}

    /** A query parameter. One that is empty, as a form sends it, is absent. */
    public static @Nullable String text(Context ctx, String name) {
        String value = ctx.queryParam(name);
        return value == null || value.isBlank() ? null : value.strip();
    }

    /** The same, refusing more than a name's length. */
    public static @Nullable String brief(Context ctx, String name) {
        Names.requireLength(name, ctx.queryParam(name), Limits.TEXT_LENGTH);
        return text(ctx, name);
    }

    /** The same for a value such as {@code +02:00}, whose plus arrives as a space unless it was escaped. */
    public static @Nullable String signed(Context ctx, String name) {
        return brief(ctx, name) == null
                ? null
                : withPlus(requireNonNull(ctx.queryParam(name)).stripTrailing());
    }

    private static String withPlus(String text) {
        return text.replace(' ', '+');
    }

    public static String required(Context ctx, String name) {
        String value = text(ctx, name);
        if (value == null) {
            throw new InvalidInputException("the query parameter " + name + " is missing");
        }
        return value;
    }

    /** A query parameter that is a whole number. */
    public static int count(Context ctx, String name, int otherwise) {
        String text = text(ctx, name);
        if (text != null && !text.matches("\\d{1,9}")) {
            throw new InvalidInputException(name + " must be a whole number, not " + Names.quote(text));
        }
        return text == null ? otherwise : Integer.parseInt(text);
    }

    public static Instant time(Context ctx, String name, Instant otherwise) {
        String text = text(ctx, name);
        return text == null ? otherwise : time(name, withPlus(text));
    }

    public static Instant time(String name, String text) {
        try {
            return OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeParseException e) {
            throw new InvalidInputException(
                    name + " must be a time such as 2026-12-18T10:00:00Z, not " + Names.quote(text), e);
        }
    }
}
