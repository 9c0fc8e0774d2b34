package io.fleetrisk.cli.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.cli.Main;
import io.fleetrisk.cli.publish.BatchSender;
import io.fleetrisk.cli.publish.Outlet;
import io.fleetrisk.formats.events.Envelope;
import io.fleetrisk.formats.events.EventFiles;
import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.events.Messages;
import io.fleetrisk.formats.events.ModelledSignals;
import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.stream.UnavailableException;
import io.javalin.Javalin;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectorTest {
    private final List<String> happened = new CopyOnWriteArrayList<>();
    private final StringWriter err = new StringWriter();

    private void runUntil(Feed feed, Outlet outlet, int happenings) {
        Messages messages = new Messages(
                new EventFiles(ReadOptions.DEFAULT.withSender("tern"), ModelledSignals.NO_MODEL, note -> {}), true);
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try (feed;
                BatchSender sender = new BatchSender(outlet, Clock.systemUTC())) {
            Future<?> running = thread.submit(() -> {
                new Connector(feed, messages, sender, new PrintWriter(err, true)).run();
                return null;
            });
            await().atMost(LiveMonitor.PATIENCE).until(() -> happened.size() >= happenings || running.isDone());
        } finally {
            thread.shutdownNow();
        }
    }

    private Feed feedOf(String... payloads) {
        Iterator<String> rest = List.of(payloads).iterator();
        return new Feed() {
            @Override
            public void connect() {}

            @Override
            public Message next(Duration patience) throws IOException {
                if (!rest.hasNext()) {
                    throw new IOException("lost");
                }
                String payload = rest.next();
                return new Message(
                        new Envelope("t", null, "oil", Instant.now(), false),
                        payload.getBytes(UTF_8),
                        () -> happened.add("confirmed " + payload));
            }

            @Override
            public void close() {}
        };
    }

    @Test
    void aMessageIsConfirmedOnlyOnceTheOutletHasItThoughItIsBad() {
        runUntil(feedOf("1", "{"), batch -> happened.add("took " + batch.size()), 3);
        runUntil(
                feedOf("2"),
                batch -> {
                    throw new UnavailableException("the disk is full");
                },
                4);

        assertThat(happened).containsExactly("took 2", "confirmed 1", "confirmed {");
    }

    @Test
    void aSignalKStreamIsFollowedWithItsTokenAcrossAHangUp() {
        Javalin server = Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.routes.ws(
                            "/signalk/v1/stream",
                            socket -> socket.onConnect(ctx -> {
                                happened.add(ctx.header("Authorization") + " " + ctx.queryString());
                                ctx.send(
                                        "{\"updates\":[{\"timestamp\":\"2024-03-01T10:00:00Z\",\"values\":[{\"path\":\"oil\",\"value\":1}]}]}"
                                                + " ".repeat(100_000));
                                ctx.closeSession();
                            }));
                })
                .start("127.0.0.1", 0);
        try {
            runUntil(
                    new SignalKFeed(new Endpoint(URI.create("ws://127.0.0.1:" + server.port()), null, "s3cret", null)),
                    batch -> happened.add(((ConditionEvent) ((Item.Parsed) batch.get(0)).event()).signal()),
                    4);
        } finally {
            server.stop();
        }

        assertThat(happened)
                .startsWith(
                        "Bearer s3cret subscribe=self&sendMeta=all",
                        "oil",
                        "Bearer s3cret subscribe=self&sendMeta=all",
                        "oil");
        assertThat(err.toString()).contains("trying again").doesNotContain("s3cret");
    }

    @Test
    void aSignalKServerThatFallsSilentIsGivenUp() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Feed feed = new SignalKFeed(
                        new Endpoint(URI.create("ws://127.0.0.1:" + server.getLocalPort()), null, null, null),
                        Duration.ofMillis(50))) {
            CompletableFuture<Socket> accepted = CompletableFuture.supplyAsync(() -> shakeHands(server));
            feed.connect();

            try (Socket unused = accepted.join()) {
                assertThatThrownBy(() -> {
                            for (int look = 0; look < 1_000; look++) {
                                feed.next(Duration.ofMillis(20));
                            }
                        })
                        .hasMessage("the server has stopped answering");
            }
        }
    }

    /** As RFC 6455 has it. */
    private static Socket shakeHands(ServerSocket server) {
        try {
            Socket socket = server.accept();
            String key = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .lines()
                    .filter(line -> line.startsWith("Sec-WebSocket-Key"))
                    .findFirst()
                    .orElseThrow()
                    .replaceFirst(".* ", "");
            byte[] proof = MessageDigest.getInstance("SHA-1")
                    .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(UTF_8));
            socket.getOutputStream()
                    .write(("HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                                    + Base64.getEncoder().encodeToString(proof) + "\r\n\r\n")
                            .getBytes(UTF_8));
            return socket;
        } catch (IOException | NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mqtt://127.0.0.1:1                              | --topic
            mqtt://me:s3cret@127.0.0.1:1 --topic a          | takes no account
            ws://127.0.0.1:1/?token=s3cret                  | takes no account
            ws://127.0.0.1:1 --topic a                      | are for an address such as mqtt
            mqtt://127.0.0.1:1 --topic a --ca-file pom.xml  | needs an address that starts with mqtts
            mqtts://127.0.0.1:1 --topic a --ca-file pom.xml | cannot be read as certificates
            mqtt://127.0.0.1:1 --topic a --username u --password-file pom.xml | one secret on one line
            mqtt://127.0.0.1:1 pom.xml --topic a            | takes no files
            pom.xml --spool-size 1GiB                       | needs --spool
            """)
    void aCommandThatCannotWorkIsRefusedAndShowsNoSecret(String words, String message) {
        StringWriter out = new StringWriter();

        assertThat(Main.run(
                        new PrintWriter(out),
                        new PrintWriter(err),
                        ("publish --url http://127.0.0.1:1 " + words).split(" ", -1)))
                .isEqualTo(2);

        assertThat(err.toString()).contains(message).doesNotContain("s3cret");
    }
}
