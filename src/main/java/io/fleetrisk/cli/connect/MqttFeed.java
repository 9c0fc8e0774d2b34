package io.fleetrisk.cli.connect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.MqttSecurityException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Follows an MQTT broker at QoS 1, on a persistent session of version 3.1.1. Mosquitto 2.0 sends a resumed session its whole queue at once,
 * whatever was agreed. Paho reads from the socket only as fast as messages are taken, so that costs no memory.
 */
public final class MqttFeed implements Feed {
    private static final int KEEP_ALIVE_SECONDS = 30;
    private static final long PATIENCE_MILLIS = 30_000;
    private static final int READ_AHEAD = 20;

    private final Endpoint broker;
    private final String clientId;
    private final List<TopicFilter> filters;
    private final @Nullable ArrivalStamps stamps;
    private final Consumer<String> warnings;
    private final MqttConnectOptions options = new MqttConnectOptions();
    private @Nullable Connection connection;
    private @Nullable IMqttToken subscribing;
    private boolean connectedOnce;

    /** The clock, if there is one, stamps values that have no time. */
    public MqttFeed(
            Endpoint broker,
            String clientId,
            List<TopicFilter> filters,
            @Nullable Clock stamps,
            Consumer<String> warnings) {
        this.broker = broker;
        this.clientId = clientId;
        this.filters = filters;
        this.stamps = stamps == null ? null : new ArrivalStamps(stamps);
        this.warnings = warnings;
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(false);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        if (broker.user() != null) {
            options.setUserName(broker.user());
            options.setPassword(requireNonNullElse(broker.secret(), "").toCharArray());
        }
        if (broker.isSecure()) {
            options.setSocketFactory(broker.tls().getSocketFactory());
        }
    }

    @Override
    public void connect() throws IOException {
        close();
        try {
            int port = broker.uri().getPort();
            MqttAsyncClient client = new MqttAsyncClient(
                    TamedNetwork.PREFIX
                            + (broker.isSecure() ? "ssl://" : "tcp://")
                            + broker.uri().getHost()
                            + (port < 0 ? "" : ":" + port),
                    clientId,
                    new MemoryPersistence());
            connection = new Connection(client);
            client.setManualAcks(true);
            client.setCallback(connection);
            IMqttToken connecting = client.connect(options);
            connecting.waitForCompletion(PATIENCE_MILLIS);
            if (connectedOnce && !connecting.getSessionPresent()) {
                warnings.accept(
                        "the broker has lost the session, and with it what was sent meanwhile; turn on its persistence");
            }
            connectedOnce = true;
            subscribing = client.subscribe(
                    filters.stream().map(TopicFilter::subscription).toArray(String[]::new),
                    filters.stream().mapToInt(filter -> 1).toArray());
            // On a resumed session the answer comes behind all that was queued.
            if (!connecting.getSessionPresent()) {
                subscribing.waitForCompletion(PATIENCE_MILLIS);
                checkSubscriptions();
            }
        } catch (MqttException e) {
            if (e instanceof MqttSecurityException
                    || e.getReasonCode() == MqttException.REASON_CODE_INVALID_CLIENT_ID) {
                throw new InvalidInputException(
                        "the broker answers '" + e.getMessage() + "'; check --username, the password and --client-id",
                        e);
            }
            throw Endpoint.failure(e);
        }
    }

    private void checkSubscriptions() {
        if (subscribing != null && subscribing.isComplete()) {
            int[] granted = subscribing.getGrantedQos();
            subscribing = null;
            for (int at = 0; at < granted.length; at++) {
                if (granted[at] != 1) {
                    warnings.accept("the broker "
                            + (granted[at] == 0
                                    ? "grants only QoS 0, which can lose messages, for "
                                    : "refuses this account the subscription to ")
                            + filters.get(at).subscription());
                }
            }
        }
    }

    @Override
    public @Nullable Message next(Duration patience) throws IOException, InterruptedException {
        Connection open = requireNonNull(connection);
        checkSubscriptions();
        Message message = open.messages.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
        if (message == null && !open.client.isConnected()) {
            throw new IOException("the connection is lost" + open.lostBecause);
        }
        return message;
    }

    @Override
    public void close() {
        if (connection != null) {
            connection.close();
            connection = null;
        }
    }

    @Override
    public String toString() {
        return broker.toString();
    }

    /** A message's number holds only on the connection that it came by. What is not confirmed there comes again on the next. */
    private final class Connection implements MqttCallback {
        final MqttAsyncClient client;
        final BlockingQueue<Message> messages = new ArrayBlockingQueue<>(READ_AHEAD);
        volatile String lostBecause = "";
        private volatile boolean closed;

        Connection(MqttAsyncClient client) {
            this.client = client;
        }

        @Override
        public void messageArrived(String escaped, MqttMessage arrived) throws InterruptedException {
            String topic = TamedPackets.unescaped(escaped);
            Instant arrival = stamps == null ? null : stamps.next(topic);
            int id = arrived.getId();
            int qos = arrived.getQos();
            Message message = new Message(
                    TopicFilter.envelope(filters, topic, arrival, arrived.isRetained()),
                    arrived.getPayload(),
                    () -> quietly(() -> client.messageArrivedComplete(id, qos)));
            for (boolean taken = false; !taken && !closed; ) {
                taken = messages.offer(message, 100, TimeUnit.MILLISECONDS);
            }
        }

        void close() {
            closed = true;
            quietly(() -> client.disconnect(200).waitForCompletion(2_000));
            quietly(() -> client.disconnectForcibly(1, 1, false));
            quietly(() -> client.close(true));
        }

        @Override
        public void connectionLost(Throwable cause) {
            lostBecause = " (" + requireNonNullElse(cause.getCause(), cause) + ")";
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }

    private interface Step {
        void take() throws MqttException;
    }

    /** For a step that is moot once the connection has gone. */
    private static void quietly(Step step) {
        try {
            step.take();
        } catch (MqttException e) {
            LoggerFactory.getLogger(MqttFeed.class).debug("After the connection: {}", e.toString());
        }
    }
}
