package io.fleetrisk.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.cli.Web;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.risk.watch.Shelf;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Acknowledges, shelves and unshelves at random. A request that gets no answer may have arrived, so it is noted as tried. */
final class Watchkeeper {
    private static final Duration TIMEOUT = Duration.ofSeconds(6);
    private static final int MOST_SHELVES = 8;

    final Set<WorklistItem.Step> triedToAcknowledge = new HashSet<>();
    final Set<WorklistItem.Step> acknowledged = new HashSet<>();

    /** By reason, which is different for each. */
    final Set<String> triedToShelve = new HashSet<>();

    /** The shelves that were confirmed, and that nobody has tried to end. */
    final List<Shelf> standing = new ArrayList<>();

    final Set<String> ended = new HashSet<>();

    private final List<Vessel> vessels;
    private final Supplier<String> api;
    private final Random random;

    Watchkeeper(FleetModel model, Supplier<String> api, Random random) {
        vessels = List.copyOf(model.vessels());
        this.api = api;
        this.random = random;
    }

    void act() {
        try {
            acknowledge();
            if (random.nextInt(3) == 0) {
                shelve();
            }
            if (standing.size() > MOST_SHELVES) {
                unshelve();
            }
        } catch (CompletionException e) {
            assertThat(e).hasCauseInstanceOf(IOException.class);
        }
    }

    private Vessel anyVessel() {
        return vessels.get(random.nextInt(vessels.size()));
    }

    private void acknowledge() {
        HttpResponse<String> list = Web.get(
                api.get() + "alerts?state=unseen&limit=4&vessel=" + anyVessel().id(), TIMEOUT);
        for (JsonNode alert : EventJson.parse(list.body().getBytes(UTF_8)).path("alerts")) {
            WorklistItem.Step step = new WorklistItem.Step(
                    alert.get("id").asText(), alert.get("step").asInt());
            triedToAcknowledge.add(step);
            HttpResponse<String> answer = Web.post(
                    api.get() + "alerts/" + step.id() + "/acknowledge",
                    Json.text(Map.of("step", step.step())),
                    TIMEOUT);
            // Another instance may not have heard of it yet.
            assertThat(answer.statusCode()).as(answer.body()).isIn(202, 404, 409, 503);
            if (answer.statusCode() == 202) {
                acknowledged.add(step);
            }
        }
    }

    /** Half are for a whole vessel, and half run out during the run. */
    private void shelve() {
        Vessel vessel = anyVessel();
        String reason = "overhaul " + triedToShelve.size();
        Map<String, Object> shelf = new HashMap<>(Map.of(
                "vesselId",
                vessel.id(),
                "reason",
                reason,
                "until",
                Instant.now().plusSeconds(random.nextBoolean() ? 60 : 86_400)));
        if (random.nextBoolean()) {
            shelf.put("assessment", vessel.assessments().get(0));
        }
        triedToShelve.add(reason);
        HttpResponse<String> answer = Web.post(api.get() + "shelves", Json.text(shelf), TIMEOUT);
        assertThat(answer.statusCode())
                .as(answer.body())
                .satisfiesAnyOf(
                        status -> assertThat(status).isIn(202, 503),
                        status -> assertThat(answer.body())
                                .as("it ran out in a paused monitor")
                                .contains("until must be after now"));
        if (answer.statusCode() == 202) {
            standing.add(Json.MAPPER.convertValue(EventJson.parse(answer.body().getBytes(UTF_8)), Shelf.class));
        }
    }

    private void unshelve() {
        String id = standing.remove(random.nextInt(standing.size())).id();
        if (Web.delete(api.get() + "shelves/" + id).statusCode() == 202) {
            ended.add(id);
        }
    }
}
