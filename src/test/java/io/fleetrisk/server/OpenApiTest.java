package io.fleetrisk.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.access.Role;
import io.javalin.http.HandlerType;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    @AutoClose
    private static final Stage STAGE = Stage.loaded(null);

    private final JsonNode document = STAGE.client.get("/api/v1/openapi.json").json();

    private JsonNode operation(Route route) {
        return document.path("paths")
                .path(route.path())
                .path(route.method().name().toLowerCase(Locale.ROOT));
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }

    private static List<String> texts(JsonNode node) {
        return node.isArray() ? node.valueStream().map(JsonNode::asText).toList() : List.of(node.asText());
    }

    @Test
    void itListsExactlyTheRoutesThatAreServed() {
        List<String> documented = document.get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue().propertyStream().map(method -> method.getKey() + " " + path.getKey()))
                .toList();

        assertThat(STAGE.api.routes())
                .map(route -> route.method().name().toLowerCase(Locale.ROOT) + " " + route.path())
                .containsExactlyInAnyOrderElementsOf(documented);
    }

    @Test
    void everyReferenceResolves() {
        assertThat(document.findParents("$ref"))
                .isNotEmpty()
                .allSatisfy(reference -> assertThat(resolved(reference).isObject())
                        .as("%s", reference)
                        .isTrue());
    }

    @Test
    void itNamesTheRolesThatEachRouteAdmits() {
        for (Route route : STAGE.api.routes()) {
            List<String> admitted = Stream.of(Role.values())
                    .filter(role -> new Caller(role, "any").may(route.permission()))
                    .map(Role::toString)
                    .toList();

            assertThat(operation(route).path("x-roles"))
                    .as(route.path())
                    .map(JsonNode::asText)
                    .isEqualTo(admitted);
            assertThat(operation(route).has("security")).isEqualTo(route.permission() == Permission.PUBLIC);
        }
    }

    @Test
    void everyJsonAnswerFitsItsSchemaAndHasNoUndocumentedField() {
        int checked = 0;
        for (Route route : STAGE.api.routes()) {
            JsonNode schema = operation(route).at("/responses/200/content/application~1json/schema");
            if (route.method().equals(HandlerType.GET) && schema.isObject()) {
                check(STAGE.client.get(Stage.example(route.path(), "bravo")).json(), schema, route.path());
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(10);
    }

    private void check(JsonNode value, JsonNode reference, String place) {
        JsonNode schema = resolved(reference);
        if (schema.has("enum")) {
            assertThat(schema.get("enum")).as(place).contains(value);
        }
        if (schema.has("type")) {
            assertThat(texts(schema.get("type"))).as(place).containsAnyElementsOf(typesOf(value));
        }
        if (value.isArray()) {
            value.forEach(item -> check(item, schema.path("items"), place + "[]"));
        } else if (value.isObject() && !schema.path("additionalProperties").isBoolean()) {
            Map<String, JsonNode> known = properties(schema);
            value.forEachEntry((name, member) -> {
                JsonNode described = known.getOrDefault(name, schema.get("additionalProperties"));
                assertThat(described).as("the schema of %s.%s", place, name).isNotNull();
                check(member, described, place + "." + name);
            });
        }
    }

    private Map<String, JsonNode> properties(JsonNode schema) {
        Map<String, JsonNode> all = new HashMap<>();
        schema.path("allOf").forEach(part -> all.putAll(properties(resolved(part))));
        schema.path("properties").propertyStream().forEach(entry -> all.put(entry.getKey(), entry.getValue()));
        return all;
    }

    private static List<String> typesOf(JsonNode value) {
        return value.isIntegralNumber()
                ? List.of("integer", "number")
                : List.of(value.getNodeType().name().toLowerCase(Locale.ROOT));
    }
}
