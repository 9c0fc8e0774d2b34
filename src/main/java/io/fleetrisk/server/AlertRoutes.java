package io.fleetrisk.server;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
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
import io.javalin.http.NotFoundResponse;
import java.io.CharConversionException;
import java.io.IOException;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Alerts and their acknowledgement. */
final class AlertRoutes {
    /** The values of {@code ?state=}. An acknowledged alert is still open. */
    private enum Selection {
        OPEN,
        UNACKNOWLEDGED,
        ACKNOWLEDGED,
        CLEARED,
        ALL;

        boolean holds(Alert alert) {
            return switch (this) {
                case OPEN -> alert.stillOpen();
                case UNACKNOWLEDGED -> alert.state() == Alert.State.OPEN;
                case ACKNOWLEDGED -> alert.state() == Alert.State.ACKNOWLEDGED;
                case CLEARED -> !alert.stillOpen();
                case ALL -> true;
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final AlertView alerts;
    private final Lookup lookup;
    private final Consumer<Acknowledgement> publish;
    private final Clock clock;

    /** {@code publish} returns once Kafka has the acknowledgement. */
    AlertRoutes(FleetViews views, Consumer<Acknowledgement> publish, Clock clock) {
        this.alerts = views.alerts();
        this.lookup = new Lookup(views.model());
        this.publish = publish;
        this.clock = clock;
    }

    List<Route> routes() {
        return List.of(
                Route.json("/api/v1/alerts", Permission.READ, this::list),
                Route.json("/api/v1/alerts/{id}", Permission.READ, this::alert),
                Route.post("/api/v1/alerts/{id}/acknowledge", Permission.ACKNOWLEDGE, this::acknowledge));
    }

    private Object list(Context ctx) {
        String state = Lookup.query(ctx, "state");
        Selection selection = state == null ? Selection.OPEN : Lookup.choice("state", state, Selection.values());
        Predicate<@Nullable String> wanted = lookup.vesselFilter(ctx);
        return Map.of(
                "alerts",
                alerts.all().stream()
                        .filter(alert -> selection.holds(alert) && wanted.test(alert.vesselId()))
                        .sorted(AlertView.ORDER)
                        .toList());
    }

    private Alert alert(Context ctx) {
        String id = ctx.pathParam("id");
        Alert alert = alerts.find(id);
        Caller.of(ctx).requireMayRead(alert == null ? Alert.vesselOf(id) : alert.vesselId());
        if (alert == null) {
            throw new NotFoundResponse("unknown alert " + Names.quote(id));
        }
        return alert;
    }

    private void acknowledge(Context ctx) throws IOException {
        Alert alert = alert(ctx);
        JsonNode body = body(ctx);
        Acknowledgement acknowledgement = new Acknowledgement(
                alert.id(),
                clock.instant().truncatedTo(ChronoUnit.MILLIS),
                author(Caller.of(ctx), text(body, "by", Limits.TEXT_LENGTH)),
                Objects.requireNonNullElse(text(body, "note", Limits.NOTE_LENGTH), ""));
        if (!alert.stillOpen()) {
            throw new ConflictResponse("this alert cleared at " + alert.updatedAt());
        }
        publish.accept(acknowledgement);
        Route.reply(ctx.status(HttpStatus.ACCEPTED), acknowledgement);
    }

    private static String author(Caller caller, @Nullable String claimed) {
        if (claimed != null && caller.role() != null && !claimed.equals(caller.subject())) {
            throw new ForbiddenResponse("this token acknowledges only as " + caller.subject() + "; leave 'by' out");
        }
        return claimed == null ? caller.subject() : claimed;
    }

    private static JsonNode body(Context ctx) throws IOException {
        byte[] bytes = ctx.req().getInputStream().readNBytes(Limits.EVENT_BYTES + 1);
        if (bytes.length > Limits.EVENT_BYTES) {
            throw new ContentTooLargeResponse("an acknowledgement takes at most " + Limits.EVENT_BYTES + " bytes");
        }
        String form = "the body must be empty, or a JSON object such as {\"by\":\"watch\",\"note\":\"crew informed\"}";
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
