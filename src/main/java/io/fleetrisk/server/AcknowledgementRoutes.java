package io.fleetrisk.server;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.views.AlertView;
import io.fleetrisk.server.views.FleetViews;
import io.javalin.http.ConflictResponse;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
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
        Form body = Form.of(ctx, Limits.EVENT_BYTES, ONE);
        Acknowledgement acknowledgement = acknowledgement(body, alert, EventJson.step(body.json()), now);
        if (!alert.stillOpen() && !alert.awaitsLook()) {
            throw new ConflictResponse("this alert cleared at " + alert.clearedAt());
        }
        publish.accept(List.of(acknowledgement));
        Route.reply(ctx.status(HttpStatus.ACCEPTED), acknowledgement);
    }

    /** One that has cleared meanwhile is no reason to refuse the rest, so it is recorded too. */
    private void many(Context ctx) throws IOException {
        Instant now = clock.instant();
        Form body = Form.of(ctx, BULK_BYTES, MANY);
        JsonNode listed = body.json().path("alerts");
        if (!listed.isArray() || listed.isEmpty()) {
            throw new InvalidInputException(MANY);
        }
        if (listed.size() > MOST_ALERTS) {
            throw new ContentTooLargeResponse("one request acknowledges at most " + MOST_ALERTS + " alerts");
        }
        List<Acknowledgement> all = new ArrayList<>();
        for (JsonNode item : listed) {
            String id = body.part(item).text("id", Limits.TEXT_LENGTH);
            if (id == null) {
                throw new InvalidInputException(MANY);
            }
            all.add(acknowledgement(body, Lookup.alert(ctx, alerts, id), EventJson.step(item), now));
        }
        publish.accept(all);
        Route.reply(ctx.status(HttpStatus.ACCEPTED), Map.of("accepted", all.size()));
    }

    private static Acknowledgement acknowledgement(Form body, Alert alert, @Nullable Integer step, Instant now) {
        Acknowledgement acknowledgement = new Acknowledgement(
                alert.id(),
                now.truncatedTo(ChronoUnit.MILLIS),
                body.author(),
                Objects.requireNonNullElse(body.text("note", Limits.NOTE_LENGTH), ""),
                step);
        if (step != null && step > alert.step()) {
            throw new ConflictResponse(alert.lacks(step));
        }
        return acknowledgement;
    }
}
