package io.fleetrisk.server;

import static io.fleetrisk.server.Outputs.LNG;
import static io.fleetrisk.server.Outputs.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.server.views.Readiness;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReadinessTest {
    private static final List<String> READS_THE_FLEET = List.of(
            "/api/v1/vessels",
            "/api/v1/vessels/alpha/rankings/lng-transfer",
            "/api/v1/fleet/priorities/lng-transfer",
            "/api/v1/fleet/windows",
            "/api/v1/alerts",
            "/api/v1/rejections",
            "/api/v1/stream");

    @AutoClose
    private final Stage stage = Stage.empty();

    private int status(String path) {
        return stage.client.get(path).status();
    }

    private void rankEveryVessel() {
        stage.put(Outputs.ranking(LNG, "alpha"));
        stage.put(Outputs.ranking(LNG, "bravo"));
        stage.views.putPriorities(LNG.id(), Outputs.priorities(2));
    }

    @Test
    void aHalfLoadedFleetIsNeverShown() {
        stage.feed = Readiness.Feed.BEHIND;
        rankEveryVessel();

        assertThat(READS_THE_FLEET).allSatisfy(path -> assertThat(status(path)).isEqualTo(503));
        assertThat(stage.client.get("/health/ready").header("Retry-After")).isEqualTo("2");
        assertThat(status("/health/live")).isEqualTo(200);

        stage.feed = Readiness.Feed.CAUGHT_UP;
        assertThat(status("/health/ready")).isEqualTo(200);
        assertThat(status("/api/v1/vessels")).isEqualTo(200);
    }

    @Test
    void readyMeansThatEveryVesselIsRankedAndCountedUnderThisModel() {
        stage.put(Outputs.ranking(LNG, "alpha"));
        stage.views.putPriorities(LNG.id(), Outputs.priorities(2));
        assertThat(stage.client.get("/health/ready").detail()).isEqualTo("not every vessel is ranked yet");

        stage.put(Outputs.ranking(LNG.withOptions(Map.of("normalise", "true")), "bravo"));
        assertThat(status("/health/ready")).isEqualTo(503);

        stage.views.putPriorities(LNG.id(), Outputs.priorities(1));
        stage.put(Outputs.ranking(LNG, "bravo"));
        assertThat(status("/health/ready")).isEqualTo(503);

        stage.views.putPriorities(LNG.id(), Outputs.priorities(2));
        assertThat(status("/health/ready")).isEqualTo(200);
    }

    @Test
    void aRollingChangeOfModelDoesNotWaitForEver() {
        assertThat(status("/health/ready")).isEqualTo(503);

        stage.now = NOW.plusSeconds(60);

        assertThat(status("/health/ready")).isEqualTo(200);
        assertThat(stage.client.get("/api/v1/vessels/alpha").json().get("level").isNull())
                .isTrue();
    }

    @Test
    void whileTheStreamIsDownTheLastKnownFleetIsShownAndMarked() {
        rankEveryVessel();
        assertThat(stage.client.get("/api/v1/vessels").header("Fleetrisk-Ready"))
                .isEqualTo("true");

        stage.processing = false;

        assertThat(status("/health/ready")).isEqualTo(503);
        assertThat(status("/api/v1/vessels")).isEqualTo(200);
        assertThat(stage.client.get("/api/v1/vessels").header("Fleetrisk-Ready"))
                .isEqualTo("false");
    }

    @Test
    void viewsThatCanNoLongerFollowCallForARestart() {
        stage.feed = Readiness.Feed.STOPPED;

        assertThat(status("/health/live")).isEqualTo(503);
    }
}
