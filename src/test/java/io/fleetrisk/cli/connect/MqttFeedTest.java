package io.fleetrisk.cli.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.formats.events.Messages;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** A broker that resumes a session, and sends its queue before anything else. */
class MqttFeedTest {
    private static byte[] publish(int id, String topic, byte[] payload) {
        byte[] name = topic.getBytes(UTF_8);
        int length = name.length + payload.length + 4;
        return ByteBuffer.allocate(5 + length)
                .put((byte) 0x32)
                .put((byte) (length | 0x80))
                .put((byte) (length >> 7 | 0x80))
                .put((byte) (length >> 14 | 0x80))
                .put((byte) (length >> 21))
                .putShort((short) name.length)
                .put(name)
                .putShort((short) id)
                .put(payload)
                .array();
    }

    @Test
    void noTopicOrSizeEndsTheConnectionAndEachMessageHasATimeOfItsOwnAndWaitsToBeAcknowledged() throws Exception {
        Instant now = Instant.parse("2024-03-01T10:00:00Z");
        try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Feed feed = new MqttFeed(
                        new Endpoint(URI.create("mqtt://127.0.0.1:" + broker.getLocalPort()), null, null, null),
                        "test",
                        List.of(new TopicFilter("{vessel}/{signal}")),
                        Clock.fixed(now, ZoneOffset.UTC),
                        warning -> {})) {
            Future<Socket> served = ForkJoinPool.commonPool().submit(() -> {
                Socket socket = broker.accept();
                socket.getInputStream().skipNBytes(socket.getInputStream().readNBytes(2)[1]);
                socket.getOutputStream().write(new byte[] {0x20, 2, 1, 0});
                socket.getOutputStream().write(publish(7, "tern/主機（No.1） 5%+", "Alarm".getBytes(UTF_8)));
                socket.getOutputStream().write(publish(8, "tern/oil", new byte[Messages.MOST_BYTES + 1_000]));
                socket.getOutputStream().write(publish(9, "tern/oil", "4".getBytes(UTF_8)));
                return socket;
            });
            feed.connect();

            List<Feed.Message> messages = List.of(
                    feed.next(LiveMonitor.PATIENCE), feed.next(LiveMonitor.PATIENCE), feed.next(LiveMonitor.PATIENCE));

            assertThat(messages)
                    .extracting(
                            each -> each.envelope().signal(),
                            each -> each.envelope().arrival(),
                            each -> each.payload().length)
                    .containsExactly(
                            tuple("主機（No.1） 5%+", now, 5),
                            tuple("oil", now, Messages.MOST_BYTES + 1),
                            tuple("oil", now.plusMillis(1), 1));
            try (Socket socket = served.get()) {
                socket.setSoTimeout(30_000);
                InputStream in = socket.getInputStream();
                in.skipNBytes(in.readNBytes(2)[1]);
                messages.get(2).confirm().run();
                assertThat(in.readNBytes(4)).as("the first acknowledgement").containsExactly(0x40, 2, 0, 9);
            }
        }
    }
}
