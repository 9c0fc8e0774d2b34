package io.fleetrisk.server.notification;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Durations;
import io.fleetrisk.model.Names;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The API of one Alertmanager. A user and password in its address are sent as basic authentication, and shown nowhere. */
public final class Alertmanager {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final String base;
    private final @Nullable String credentials;
    private @Nullable HttpClient http;

    private Alertmanager(String base, @Nullable String credentials) {
        this.base = base;
        this.credentials = credentials;
    }

    /** Throws {@link InvalidInputException} unless it is an HTTP address. */
    public static Alertmanager at(String url) {
        URI uri = WebAddress.parse(url, "http://127.0.0.1:9093");
        String authority = uri.getRawAuthority();
        int at = authority.lastIndexOf('@');
        return new Alertmanager(
                uri.getScheme() + "://" + authority.substring(at + 1)
                        + uri.getRawPath().replaceFirst("(?:/api/v2(?:/alerts)?)?/*$", ""),
                at < 0 ? null : URLDecoder.decode(authority.substring(0, at).replace("+", "%2B"), UTF_8));
    }

    /** The notices of a fleet that it holds as firing. */
    List<Notice> firing(String fleet) throws IOException, InterruptedException {
        byte[] answer = send(request("?filter=alertname%3D" + Notice.NAME));
        return Stream.of(Json.MAPPER.readValue(answer, Notice[].class))
                .filter(notice -> fleet.equals(notice.annotations().get(Notice.FLEET)))
                .toList();
    }

    void post(List<Notice> notices) throws IOException, InterruptedException {
        send(request("")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(Json.bytes(notices))));
    }

    private HttpRequest.Builder request(String query) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + "/api/v2/alerts" + query))
                .timeout(PATIENCE.plusSeconds(1));
        return credentials == null
                ? request
                : request.header(
                        "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
    }

    private byte[] send(HttpRequest.Builder request) throws IOException, InterruptedException {
        if (http == null) {
            http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        }
        CompletableFuture<HttpResponse<byte[]>> answer =
                http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            // The request's own timeout does not cover the body.
            HttpResponse<byte[]> response = answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (response.statusCode() / 100 != 2) {
                throw new IOException("it answers " + response.statusCode() + " "
                        + Names.quote(new String(response.body(), UTF_8).strip()));
            }
            return response.body();
        } catch (TimeoutException e) {
            throw new IOException("it does not answer within " + Durations.format(PATIENCE), e);
        } catch (ExecutionException e) {
            throw new IOException(
                    e.getCause() instanceof ConnectException ? "it cannot be reached" : String.valueOf(e.getCause()),
                    e);
        } finally {
            answer.cancel(true);
        }
    }

    @Override
    public String toString() {
        return base;
    }
}
