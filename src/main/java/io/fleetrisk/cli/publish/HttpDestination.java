package io.fleetrisk.cli.publish;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.events.NativeJson;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.server.ingest.InputRoute;
import io.fleetrisk.server.ingest.Receipt;
import io.fleetrisk.server.ingest.Receipt.Refusal;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Posts batches to a monitor as native NDJSON in gzip, whatever format they were read from. */
public final class HttpDestination implements Destination {
    private static final Duration CONNECT_PATIENCE = Duration.ofSeconds(10);
    private static final Duration ANSWER_PATIENCE = Duration.ofMinutes(2);

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_PATIENCE)
            .build();
    private final String base;
    private final @Nullable String token;

    /** Takes the monitor's address, with or without one of its routes at the end. */
    public HttpDestination(String url, @Nullable String token) {
        this.base = requireHttp(url).replaceFirst("(?:/api/v1(?:/conditions|/judgements)?)?/*$", "");
        this.token = token == null || token.isBlank() ? null : token.strip();
        if (this.token != null && !this.token.matches("\\p{Graph}+")) {
            throw new InvalidInputException("the token holds characters that no token has");
        }
    }

    private static String requireHttp(String url) {
        String expected = "--url must be an address such as https://monitor.example:8080, not " + Names.quote(url);
        try {
            URI uri = new URI(url);
            if (uri.getHost() == null
                    || uri.getQuery() != null
                    || uri.getPort() > 0xffff
                    || !url.matches("(?i)https?://.*")) {
                throw new InvalidInputException(expected);
            }
            return url;
        } catch (URISyntaxException e) {
            throw new InvalidInputException(expected, e);
        }
    }

    @Override
    public Receipt deliver(List<Item> batch) throws LinkDownException, InterruptedException {
        int accepted =
                (int) batch.stream().filter(Item.Unused.class::isInstance).count();
        int unused = accepted;
        int missing =
                (int) batch.stream().filter(Item.Missing.class::isInstance).count();
        List<Refusal> rejected = new ArrayList<>();
        for (Map.Entry<InputRoute, List<Integer>> part : byRoute(batch).entrySet()) {
            List<Integer> indexes = part.getValue();
            Receipt receipt =
                    post(part.getKey(), indexes.stream().map(batch::get).toList());
            accepted += receipt.accepted();
            unused += receipt.unused();
            receipt.rejected()
                    .forEach(refusal -> rejected.add(new Refusal(indexes.get(refusal.index()), refusal.reason())));
        }
        rejected.sort(comparingInt(Refusal::index));
        return new Receipt(accepted, unused, missing, rejected);
    }

    /** What is unreadable goes the way of the events around it, since a token opens only one of the routes. */
    private static Map<InputRoute, List<Integer>> byRoute(List<Item> batch) {
        InputRoute usual = batch.stream()
                .filter(Item.Parsed.class::isInstance)
                .map(item -> InputRoute.of(((Item.Parsed) item).event()))
                .findFirst()
                .orElse(InputRoute.CONDITIONS);
        Map<InputRoute, List<Integer>> parts = new EnumMap<>(InputRoute.class);
        for (int index = 0; index < batch.size(); index++) {
            Item item = batch.get(index);
            if (item instanceof Item.Parsed || item instanceof Item.Unreadable) {
                InputRoute route = item instanceof Item.Parsed parsed ? InputRoute.of(parsed.event()) : usual;
                parts.computeIfAbsent(route, unusedRoute -> new ArrayList<>()).add(index);
            }
        }
        return parts;
    }

    private Receipt post(InputRoute route, List<Item> items) throws LinkDownException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + route.path()))
                .header("Content-Type", "application/x-ndjson")
                .header("Content-Encoding", "gzip")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body(items)));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        // A request's own timeout ends with the headers, and a link can stall after them.
        Future<HttpResponse<byte[]>> answer =
                client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            return receipt(answer.get(ANSWER_PATIENCE.toSeconds(), TimeUnit.SECONDS), items.size());
        } catch (ExecutionException e) {
            Throwable fault = requireNonNullElse(e.getCause(), e);
            throw new LinkDownException(
                    fault instanceof ConnectException
                            ? "cannot connect to " + base
                            : "the link to " + base + " failed: " + requireNonNullElse(fault.getMessage(), "closed"),
                    e);
        } catch (TimeoutException e) {
            answer.cancel(true);
            throw new LinkDownException(base + " did not answer", e);
        }
    }

    private static byte[] body(List<Item> items) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new BufferedOutputStream(new GZIPOutputStream(bytes), 1 << 16)) {
            for (Item item : items) {
                out.write(NativeJson.line(item));
                out.write('\n');
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Only a receipt that accounts for every line is believed, since a port's Wi-Fi portal answers 200 to anything. */
    private Receipt receipt(HttpResponse<byte[]> response, int sent) throws LinkDownException {
        int status = response.statusCode();
        JsonNode body = json(response.body());
        List<Refusal> rejected = new ArrayList<>();
        body.path("rejected")
                .forEach(refusal -> rejected.add(new Refusal(
                        refusal.path("index").asInt(-1), refusal.path("reason").asText())));
        int accepted = body.path("accepted").asInt();
        if ((status == 202 || status == 422)
                && accepted + rejected.size() == sent
                && rejected.stream().allMatch(refusal -> refusal.index() >= 0 && refusal.index() < sent)) {
            return new Receipt(accepted, body.path("unused").asInt(), 0, rejected);
        }
        String message = base + " answered " + status + ": "
                + Names.printable(body.path("detail").asText("this is not a monitor's answer"));
        if (status == 403 && body.has("detail")) {
            throw new ForbiddenException(message);
        } else if (status >= 300 && status < 500 && status != 408 && status != 429) {
            throw new InvalidInputException(message + (status == 401 ? "; give --token or set FLEETRISK_TOKEN" : ""));
        }
        throw new LinkDownException(
                message,
                response.headers()
                        .firstValue("Retry-After")
                        .map(HttpDestination::retryAfter)
                        .orElse(Duration.ZERO));
    }

    /** Seconds from a monitor, and possibly a date from a proxy. */
    private static Duration retryAfter(String value) {
        try {
            return value.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(value))
                    : Duration.between(Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from));
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }

    private static JsonNode json(byte[] body) {
        try {
            return Json.MAPPER.readTree(body);
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }
}
