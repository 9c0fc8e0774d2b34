package io.fleetrisk.server.notification;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.server.Outputs;
import io.fleetrisk.server.views.FleetViews;
import io.fleetrisk.server.views.Readiness;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two instances, stepped by hand, and a stand-in that keeps what it is told. */
class NotifierTest {
    private final Map<Map<String, String>, Notice> held = new ConcurrentHashMap<>();
    private final List<String> told = new CopyOnWriteArrayList<>();
    private Instant now = Outputs.NOW;
    private HttpServer alertmanager;

    private final class Instance {
        final FleetViews views = new FleetViews(Admission.of(Outputs.MODEL), bytes -> null, () -> now);
        boolean ready = true;
        final Notifier notifier = new Notifier(
                new Alertmanager("http://127.0.0.1:" + alertmanager.getAddress().getPort()),
                new Notices(views, "fleet", "http://console"),
                () -> new Readiness.Status(ready, true, ready, ready, List.of(), now),
                () -> now);

        Instance() throws InterruptedException {
            notifier.step();
        }

        void sees(boolean acknowledged) throws InterruptedException {
            Alert.State state = acknowledged ? Alert.State.ACKNOWLEDGED : Alert.State.OPEN;
            views.alerts()
                    .put("alpha.1", Outputs.alert("alpha.1", "S17", Level.HIGH, state, acknowledged, Outputs.NOW));
            notifier.step();
        }
    }

    @BeforeEach
    void listen() throws IOException {
        alertmanager = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        alertmanager.createContext("/", exchange -> {
            if (exchange.getRequestMethod().equals("POST")) {
                for (Notice notice : Json.MAPPER.readValue(exchange.getRequestBody(), Notice[].class)) {
                    boolean firing = notice.endsAt().isAfter(now);
                    held.compute(notice.labels(), (labels, before) -> firing ? notice : null);
                    told.add(firing ? "firing" : "resolved");
                }
            }
            byte[] body = Json.MAPPER.writeValueAsBytes(held.values());
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        alertmanager.start();
    }

    @AfterEach
    void stop() {
        alertmanager.stop(0);
    }

    @Test
    void whatOneInstanceHasResolvedTheOtherLeavesAlone() throws InterruptedException {
        Instance one = new Instance();
        Instance two = new Instance();
        one.sees(false);
        two.sees(false);
        told.clear();

        one.sees(true);
        two.sees(true);

        assertThat(told).containsExactly("resolved");
    }

    @Test
    void anInstanceThatHasLostKafkaDoesNotBringBackWhatTheOtherHasResolved() throws InterruptedException {
        Instance one = new Instance();
        Instance two = new Instance();
        one.sees(false);
        two.sees(false);
        two.ready = false;
        one.sees(true);

        for (int second = 0; second < 60; second++) {
            now = now.plusSeconds(1);
            two.notifier.step();
        }

        assertThat(held).isEmpty();
    }
}
