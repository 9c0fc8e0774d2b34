package io.fleetrisk.stream.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Names;
import io.fleetrisk.stream.Trouble;
import io.fleetrisk.stream.UnavailableException;
import io.fleetrisk.stream.WebService;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaParser;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A registry's schemas by id, fetched on a thread of its own so that no stream thread ever waits for it. */
public final class SchemaRegistry implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SchemaRegistry.class);
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int MOST_KEPT = 1_000;
    private static final int MOST_REFERENCES = 50;
    private static final Duration UNKNOWN_FOR = Duration.ofSeconds(30);
    private static final Duration RETRY = Duration.ofSeconds(1);

    /** A bare 404 may come from a wrong address or a proxy, and says nothing of the id. */
    private static final Pattern NO_SUCH_SCHEMA = Pattern.compile("\"error_code\"\\s*:\\s*404\\d\\d\\b");

    private record Known(WriterSchema schema, Instant until) {}

    private final WebService service;
    private final Map<Integer, Known> known = Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true) {
        private static final long serialVersionUID = 1;

        @Override
        protected boolean removeEldestEntry(Map.Entry<Integer, Known> eldest) {
            return size() > MOST_KEPT;
        }
    });
    private final Set<Integer> asked = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService fetcher = Executors.newSingleThreadScheduledExecutor();
    private final Map<Integer, String> faults = new ConcurrentHashMap<>();

    public SchemaRegistry(WebService service) {
        this.service = service;
    }

    /** The schema if it is at hand. If not, it is asked for until the registry has answered. */
    public @Nullable WriterSchema atHand(int id) {
        Known found = known.get(id);
        if (found != null && Instant.now().isBefore(found.until())) {
            return found.schema();
        }
        if (asked.size() < MOST_KEPT && asked.add(id)) {
            fetchAfter(Duration.ZERO, id);
        }
        return null;
    }

    private void fetchAfter(Duration pause, int id) {
        if (fetcher.isShutdown()) {
            return;
        }
        Future<?> unused = fetcher.schedule(
                () -> {
                    try {
                        fetch(id);
                        asked.remove(id);
                        if (faults.remove(id) != null && faults.isEmpty()) {
                            LOG.warn("The schema registry at {} answers again", service);
                        }
                    } catch (UnavailableException e) {
                        if (faults.isEmpty()) {
                            LOG.warn("Records are waiting: {}", e.getMessage());
                        }
                        faults.put(id, String.valueOf(e.getMessage()));
                        fetchAfter(RETRY, id);
                    }
                },
                pause.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    /** The same, but waits for the answer, or throws {@link UnavailableException}. */
    public WriterSchema fetch(int id) {
        Known found = known.get(id);
        if (found == null || !Instant.now().isBefore(found.until())) {
            found = ask(() -> {
                try {
                    return new Known(parse(Json.MAPPER.readTree(service.get("/schemas/ids/" + id))), Instant.MAX);
                } catch (WebService.RefusalException e) {
                    if (!NO_SUCH_SCHEMA.matcher(e.body()).find()) {
                        throw e;
                    }
                    return new Known(
                            WriterSchema.refusing("is unknown to the registry at " + service),
                            Instant.now().plus(UNKNOWN_FOR));
                }
            });
            known.put(id, found);
        }
        return found.schema();
    }

    private WriterSchema parse(JsonNode answer) throws IOException, InterruptedException {
        if (!answer.path("schema").isTextual()) {
            throw new IOException("its answer holds no schema");
        }
        String type = answer.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            return type.equals("JSON")
                    ? WriterSchema.JSON
                    : WriterSchema.refusing(
                            "is of the type " + Names.quote(type) + ", and only Avro and JSON are read");
        }
        try {
            SchemaParser parser = new SchemaParser();
            parseReferences(answer, parser, new HashSet<>());
            return new AvroWriter(parser.parse(answer.get("schema").asText()).mainSchema());
        } catch (AvroRuntimeException | IllegalArgumentException | NullPointerException e) {
            return WriterSchema.refusing("is not valid Avro: " + Names.quote(String.valueOf(e.getMessage())));
        }
    }

    private void parseReferences(JsonNode answer, SchemaParser parser, Set<String> seen)
            throws IOException, InterruptedException {
        for (JsonNode reference : answer.path("references")) {
            String path = versions(reference.path("subject").asText()) + "/"
                    + reference.path("version").asInt();
            if (seen.size() < MOST_REFERENCES && seen.add(path)) {
                JsonNode referred = Json.MAPPER.readTree(service.get(path));
                parseReferences(referred, parser, seen);
                parser.parse(referred.path("schema").asText());
            }
        }
    }

    private static String versions(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20") + "/versions";
    }

    /** Gives the id of a topic's values, or throws {@link UnavailableException}. To register a schema again changes nothing. */
    public int register(String topic, Schema schema) {
        return ask(() -> {
            JsonNode id = Json.MAPPER
                    .readTree(service.post(versions(topic + "-value"), MEDIA_TYPE, Map.of("schema", schema.toString())))
                    .path("id");
            if (!id.isInt()) {
                throw new IOException("its answer holds no id");
            }
            return id.asInt();
        });
    }

    private interface Question<T> {
        T answer() throws IOException, InterruptedException;
    }

    private <T> T ask(Question<T> question) {
        try {
            return question.answer();
        } catch (IOException | RuntimeException e) {
            throw new UnavailableException(
                    "cannot use the schema registry at " + service + ": "
                            + Names.printable(String.valueOf(e.getMessage())),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("interrupted", e);
        }
    }

    public Optional<Trouble> trouble() {
        return faults.values().stream()
                .findFirst()
                .map(why ->
                        new Trouble(Trouble.Kind.REGISTRY, "records are waiting, with any alarms among them: " + why));
    }

    @Override
    public void close() {
        fetcher.shutdownNow();
    }
}
