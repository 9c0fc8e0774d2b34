package io.fleetrisk.server;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.views.AlertView;
import io.fleetrisk.server.views.FleetViews;
import io.javalin.http.ConflictResponse;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HttpStatus;
import java.io.CharConversionException;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The acknowledgement of one alert, or of many at once. */
final class AcknowledgementRoutes {
    private static final int MOST_ALERTS = 10_000;
    private static final int BULK_BYTES = 2 << 20;
    private static final String ONE =
            "the body must be empty, or a JSON object such as {\"by\":\"watch\",\"note\":\"crew informed\"}";
    private static final String MANY =
            "the body must be a JSON object such as {\"alerts\":[{\"id\":\"9074729~mxtnbfy7\",\"step\":1}],\"by\":\"watch\"}";

    private final AlertView alerts;
    private final Consumer<List<Acknowledgement>> publish;
    private final Clock clock;

    /** {@code publish} returns once Kafka has the acknowledgements. */
    AcknowledgementRoutes(FleetViews views, Consumer<List<Acknowledgement>> publish, Clock clock) {
        this.alerts = views.alerts();
        this.publish = publish;
        this.clock = clock;
    }

    List<Route> routes() {
        return List.of(
                Route.post("/api/v1/alerts/acknowledge", Permission.ACKNOWLEDGE, this::many),
                Route.post("/api/v1/alerts/{id}/acknowledge", Permission.ACKNOWLEDGE, this::one));
    }

    private void one(Context ctx) throws IOException {
        Instant now = clock.instant();
        Alert alert = Lookup.alert(ctx, alerts, ctx.pathParam("id"));
        JsonNode body = body(ctx, Limits.EVENT_BYTES, ONE);
        Acknowledgement acknowledgement = acknowledgement(ctx, body, alert, EventJson.step(body), now);
        if (!alert.stillOpen() && !alert.awaitsLook()) {
            throw new ConflictResponse("this alert cleared at " + alert.clearedAt());
        }
        publish.accept(List.of(acknowledgement));
        Route.reply(ctx.status(HttpStatus.ACCEPTED), acknowledgement);
    }

    /** One that has cleared meanwhile is no reason to refuse the rest, so it is recorded too. */
    private void many(Context ctx) throws IOException {
        Instant now = clock.instant();
        JsonNode body = body(ctx, BULK_BYTES, MANY);
        JsonNode listed = body.path("alerts");
        if (!listed.isArray() || listed.isEmpty()) {
            throw new InvalidInputException(MANY);
        }
        if (listed.size() > MOST_ALERTS) {
            throw new ContentTooLargeResponse("one request acknowledges at most " + MOST_ALERTS + " alerts");
        }
        List<Acknowledgement> all = new ArrayList<>();
        for (JsonNode item : listed) {
            String id = text(item, "id", Limits.TEXT_LENGTH);
            if (id == null) {
                throw new InvalidInputException(MANY);
            }
            all.add(acknowledgement(ctx, body, Lookup.alert(ctx, alerts, id), EventJson.step(item), now));
        }
        publish.accept(all);
        Route.reply(ctx.status(HttpStatus.ACCEPTED), Map.of("accepted", all.size()));
    }

    private static Acknowledgement acknowledgement(
            Context ctx, JsonNode body, Alert alert, @Nullable Integer step, Instant now) {
        Acknowledgement acknowledgement = new Acknowledgement(
                alert.id(),
                now.truncatedTo(ChronoUnit.MILLIS),
                author(Caller.of(ctx), text(body, "by", Limits.TEXT_LENGTH)),
                Objects.requireNonNullElse(text(body, "note", Limits.NOTE_LENGTH), ""),
                step);
        if (step != null && step > alert.step()) {
            throw new ConflictResponse(alert.lacks(step));
        }
        return acknowledgement;
    }

    private static String author(Caller caller, @Nullable String claimed) {
        if (claimed != null && caller.role() != null && !claimed.equals(caller.subject())) {
            throw new ForbiddenResponse("this token acknowledges only as " + caller.subject() + "; leave 'by' out");
        }
        return claimed == null ? caller.subject() : claimed;
    }

    private static JsonNode body(Context ctx, int mostBytes, String form) throws IOException {
        byte[] bytes = ctx.req().getInputStream().readNBytes(mostBytes + 1);
        if (bytes.length > mostBytes) {
            throw new ContentTooLargeResponse("an acknowledgement takes at most " + mostBytes + " bytes");
        }
        try {
            JsonNode body = Json.MAPPER.readTree(bytes);
            if (!body.isObject() && !body.isMissingNode()) {
                throw new InvalidInputException(form);
            }
            return body;
        } catch (JsonProcessingException | CharConversionException e) {
            throw new InvalidInputException(form, e);
        }
    }

    private static @Nullable String text(JsonNode body, String name, int length) {
        if (!body.hasNonNull(name)) {
            return null;
        }
        if (!body.get(name).isTextual()) {
            throw new InvalidInputException("'" + name + "' must be text");
        }
        String text = body.get(name).asText().strip();
        Names.requireLength(name, text, length);
        return text.isEmpty() ? null : text;
    }
}
