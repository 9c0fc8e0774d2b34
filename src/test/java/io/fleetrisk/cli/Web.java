package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.EventJson;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** Requests to a monitor's HTTP routes. */
public final class Web {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Web() {}

    public static HttpResponse<String> get(String url) {
        return get(url, LiveMonitor.PATIENCE);
    }

    public static HttpResponse<String> get(String url, Duration patience) {
        return send(HttpRequest.newBuilder(URI.create(url)), patience);
    }

    public static HttpResponse<String> delete(String url) {
        return send(HttpRequest.newBuilder(URI.create(url)).DELETE(), LiveMonitor.PATIENCE);
    }

    public static JsonNode json(String url) {
        return EventJson.parse(get(url).body().getBytes(UTF_8));
    }

    public static HttpResponse<String> post(String url, String body, Duration patience) {
        return send(
                HttpRequest.newBuilder(URI.create(url))
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(body)),
                patience);
    }

    private static HttpResponse<String> send(HttpRequest.Builder request, Duration patience) {
        return HTTP.sendAsync(request.timeout(patience).build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }
}
