package io.fleetrisk.cli.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.formats.events.Envelope;
import io.fleetrisk.formats.events.Messages;
import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Follows the stream of a Signal K server. Each connection starts with the server's newest values, and nothing is confirmed. */
public final class SignalKFeed implements Feed {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Endpoint server;
    private final URI stream;
    private final HttpClient http;
    private final Duration pingEvery;
    private Connection connection = new Connection();
    private @Nullable WebSocket socket;

    public SignalKFeed(Endpoint server) {
        this(server, PATIENCE);
    }

    SignalKFeed(Endpoint server, Duration pingEvery) {
        this.server = server;
        this.pingEvery = pingEvery;
        URI uri = server.uri();
        // Without its meta, a path's unit would be a guess.
        stream = uri.resolve((uri.getRawPath().matches("/?") ? "/signalk/v1/stream" : uri.getRawPath()) + "?"
                + requireNonNullElse(uri.getRawQuery(), "subscribe=self")
                + (String.valueOf(uri.getRawQuery()).contains("sendMeta=") ? "" : "&sendMeta=all"));
        http = HttpClient.newBuilder().sslContext(server.tls()).build();
    }

    @Override
    public void connect() throws IOException, InterruptedException {
        close();
        connection = new Connection();
        WebSocket.Builder builder = http.newWebSocketBuilder().connectTimeout(PATIENCE);
        if (server.secret() != null) {
            if (!server.secret().matches("\\p{Graph}+")) {
                throw new InvalidInputException("the token holds characters that no token has");
            }
            builder.header("Authorization", "Bearer " + server.secret());
        }
        try {
            socket = builder.buildAsync(stream, connection).get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof WebSocketHandshakeException refusal) {
                int status = refusal.getResponse().statusCode();
                if (status == 401 || status == 403) {
                    throw new InvalidInputException(
                            "the server answers " + status
                                    + "; give a token of it with --password-file or FLEETRISK_SOURCE_PASSWORD",
                            e);
                }
                throw new IOException("the server answers " + status + ", and opens no stream there", e);
            }
            throw Endpoint.failure(e);
        }
    }

    /** The next message is asked for only when one is taken, so that a slow link fills the server's buffer and not this one's. */
    @Override
    public @Nullable Message next(Duration patience) throws IOException, InterruptedException {
        WebSocket open = requireNonNull(socket);
        byte[] payload = connection.messages.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
        if (payload != null) {
            connection.heard();
            open.request(1);
            return new Message(Envelope.of(server.uri().getHost()), payload, () -> {});
        }
        if (connection.lost != null && connection.messages.isEmpty()) {
            throw new IOException(connection.lost);
        }
        if (System.nanoTime() - connection.since > pingEvery.toNanos()) {
            if (connection.pinged) {
                throw new IOException("the server has stopped answering");
            }
            connection.pinged = true;
            connection.since = System.nanoTime();
            Future<?> unused = open.sendPing(ByteBuffer.allocate(0));
        }
        return null;
    }

    @Override
    public void close() {
        if (socket != null) {
            socket.abort();
        }
    }

    @Override
    public String toString() {
        return server.toString();
    }

    private static final class Connection implements WebSocket.Listener {
        final BlockingQueue<byte[]> messages = new LinkedBlockingQueue<>();
        volatile @Nullable String lost;
        volatile long since = System.nanoTime();
        volatile boolean pinged;
        private StringBuilder parts = new StringBuilder();

        void heard() {
            since = System.nanoTime();
            pinged = false;
        }

        /** Of a message that is too long it keeps just enough to be refused. */
        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            heard();
            parts.append(parts.length() > Messages.MOST_BYTES ? "" : part);
            if (last) {
                messages.add(parts.toString().getBytes(UTF_8));
                parts = new StringBuilder();
            } else {
                socket.request(1);
            }
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer message) {
            heard();
            socket.request(1);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            lost = "the server has closed the stream";
            return null;
        }

        @Override
        public void onError(WebSocket socket, Throwable fault) {
            lost = "the connection is lost (" + fault + ")";
        }
    }
}
