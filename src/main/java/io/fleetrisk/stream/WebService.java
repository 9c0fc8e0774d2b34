package io.fleetrisk.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Durations;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Another program's JSON API. A user and password are sent as basic authentication, and shown nowhere. */
public final class WebService {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** It has answered, but not with success. */
    public static final class RefusalException extends IOException {
        private static final long serialVersionUID = 1;

        private final String body;

        RefusalException(int status, String body) {
            super("it answers " + status + " " + Names.quote(body.strip()));
            this.body = body;
        }

        public String body() {
            return body;
        }
    }

    /** Made when it is first used, since most commands use none. */
    private static final class Shared {
        static final HttpClient HTTP =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    }

    private final String base;
    private final @Nullable String credentials;

    private WebService(String base, @Nullable String credentials) {
        this.base = base;
        this.credentials = credentials;
    }

    /** Throws {@link InvalidInputException} unless it is an HTTP address. That may hold a password, so no message repeats it. */
    public static WebService at(String url, String example) {
        URI uri;
        try {
            uri = new URI(url.strip());
        } catch (URISyntaxException e) {
            uri = URI.create("");
        }
        if (!String.valueOf(uri.getScheme()).matches("https?")
                || uri.getHost() == null
                || uri.getPort() > 0xffff
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null) {
            throw new InvalidInputException(
                    "it must be an address such as " + example + ", with any sign in a password percent-encoded");
        }
        String authority = uri.getRawAuthority();
        int at = authority.lastIndexOf('@');
        return new WebService(
                uri.getScheme() + "://" + authority.substring(at + 1)
                        + uri.getRawPath().replaceFirst("/+$", ""),
                at < 0 ? null : URLDecoder.decode(authority.substring(0, at).replace("+", "%2B"), UTF_8));
    }

    /** The same under {@code user:password}. */
    public WebService as(String account) {
        return new WebService(base, account);
    }

    public byte[] get(String path) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(base + path)));
    }

    public byte[] post(String path, String mediaType, Object body) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(base + path))
                .header("Content-Type", mediaType)
                .POST(HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body))));
    }

    private byte[] send(HttpRequest.Builder request) throws IOException, InterruptedException {
        if (credentials != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
        }
        CompletableFuture<HttpResponse<byte[]>> answer = Shared.HTTP.sendAsync(
                request.timeout(PATIENCE.plusSeconds(1)).build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            // The request's own timeout does not cover the body.
            HttpResponse<byte[]> response = answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (response.statusCode() / 100 != 2) {
                throw new RefusalException(response.statusCode(), new String(response.body(), UTF_8));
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
