package io.fleetrisk.server.views;

import static io.fleetrisk.server.Outputs.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.server.Outputs;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each view keeps the newest by time, not by arrival, so that all instances keep the same. */
class BoundsTest {
    private static List<Integer> shuffled(int count) {
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(numbers, new Random(1));
        return numbers;
    }

    @Test
    void oldClearedAlertsMakeRoomButAnOpenOneNeverDoes() {
        AlertView view = new AlertView(change -> {}, InstantSource.fixed(Outputs.NOW));
        view.put("alpha~open", Outputs.alert("alpha~open", Alert.State.OPEN, NOW.minusSeconds(1)));
        for (int n : shuffled(AlertView.MOST_CLEARED + 10)) {
            view.put("alpha~" + n, Outputs.alert("alpha~" + n, Alert.State.OPEN, NOW));
            view.put("alpha~" + n, Outputs.alert("alpha~" + n, Alert.State.CLEARED, NOW.plusSeconds(n)));
        }

        assertThat(view.all()).hasSize(AlertView.MOST_CLEARED + 1);
        assertThat(view.find("alpha~9")).isNull();
        assertThat(view.find("alpha~10")).isNotNull();
        assertThat(view.on("alpha")).extracting(Alert::id).containsExactly("alpha~open");
    }

    @Test
    void onlyTheNewestRejectionsAreKept() {
        RejectionView view = new RejectionView(change -> {});
        shuffled(RejectionView.MOST + 10).forEach(n -> view.add(Outputs.rejection(null, NOW.plusSeconds(n), "" + n)));

        assertThat(view.newestFirst())
                .extracting(RejectionView.Entry::text)
                .hasSize(RejectionView.MOST)
                .startsWith("" + (RejectionView.MOST + 9))
                .endsWith("10");
    }

    @Test
    void equalRejectionsAreEachKeptWithOnlyTheStartOfTheirInput() {
        RejectionView view = new RejectionView(change -> {});
        view.add(Outputs.rejection(null, NOW, "x".repeat(100_000)));
        view.add(Outputs.rejection(null, NOW, "x".repeat(100_000)));

        assertThat(view.newestFirst()).hasSize(2).allSatisfy(entry -> {
            assertThat(entry.text()).hasSize(RejectionView.SHOWN_BYTES);
            assertThat(entry.size()).isEqualTo(100_000);
            assertThat(entry.truncated()).isTrue();
        });
    }

    @Test
    void onlyTheNewestWindowsOfASeriesAreKept() {
        WindowView view = new WindowView(change -> {});
        for (int n : shuffled(WindowView.MOST_IN_A_SERIES + 10)) {
            FleetWindow window = Outputs.window(WindowSize.HOUR, NOW.plus(n, ChronoUnit.HOURS), n);
            view.put(window.key(), window);
        }

        assertThat(view.series("lng-transfer", "S17", WindowSize.HOUR))
                .extracting(FleetWindow::vesselsReporting)
                .hasSize(WindowView.MOST_IN_A_SERIES)
                .isSorted()
                .startsWith(10);
    }
}
