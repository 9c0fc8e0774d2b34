package io.fleetrisk.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.server.views.Change;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChangeLogTest {
    private final ChangeLog log = new ChangeLog(3);

    private void change(String... keys) {
        Stream.of(keys).forEach(key -> log.add(new Change(Change.Kind.VESSEL, key, key, () -> key)));
    }

    private List<String> after(long position) {
        return Stream.iterate(log.after(position), Objects::nonNull, entry -> log.after(entry.position()))
                .map(entry -> entry.change().key())
                .toList();
    }

    @Test
    void aThingThatChangesOftenIsListedOnceAtItsLastChange() {
        change("a", "b", "a", "a", "c", "a");

        assertThat(after(0)).containsExactly("b", "c", "a");
        assertThat(after(5)).containsExactly("a");
        assertThat(log.overran(0)).isFalse();
    }

    @Test
    void onlyAReaderThatMissedAChangeIsOverrun() {
        change("a", "b", "c", "d");

        assertThat(log.overran(0)).isTrue();
        assertThat(log.overran(1)).isFalse();
        assertThat(after(1)).containsExactly("b", "c", "d");
    }

    @Test
    void whatAllHaveSeenMakesRoom() {
        change("a", "b", "c");
        log.forgetThrough(2);
        change("a", "d");

        assertThat(after(0)).containsExactly("c", "a", "d");
        assertThat(log.overran(2)).isFalse();
    }
}
