package io.fleetrisk.topology.running;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class TurnTest {
    private final Turn turn = new Turn(Duration.ZERO);
    private Instant now = Instant.parse("2026-03-01T00:00:00Z");

    /** The state after looking once a second at a group of others, allies and itself. */
    private Turn.State look(int seconds, String members) {
        Turn.State state = null;
        for (int second = 0; second < seconds; second++) {
            now = now.plusSeconds(1);
            state = turn.next(
                    new Peers.View(
                            new TreeSet<>(members.contains("other") ? Set.of("other") : Set.of()),
                            new TreeSet<>(),
                            members.contains("self"),
                            members.matches(".*(self|ally).*"),
                            Set.of()),
                    now);
        }
        return state;
    }

    @Test
    void aStrayOneWaitsOutARestartAndAnOutageButNotAVacancy() {
        assertThat(look(1, "other")).isEqualTo(Turn.State.STANDING_BY);
        assertThat(look(19, "")).isEqualTo(Turn.State.STANDING_BY);
        now = now.plusSeconds(600);
        assertThat(look(20, "")).isEqualTo(Turn.State.STANDING_BY);
        assertThat(look(1, "")).isEqualTo(Turn.State.JOINING);
    }

    @Test
    void ofTwoThatJoinTogetherNeitherWorks() {
        assertThat(look(5, "")).isEqualTo(Turn.State.JOINING);
        assertThat(look(1, "self other")).isEqualTo(Turn.State.STANDING_BY);
    }

    @Test
    void oneAtWorkYieldsOnlyIfTheGroupMayHaveGoneOnWithoutIt() {
        assertThat(look(2, "self")).isEqualTo(Turn.State.WORKING);
        assertThat(look(5, "self other")).isEqualTo(Turn.State.WORKING);
        assertThat(look(1, "")).isEqualTo(Turn.State.JOINING);
        assertThat(look(1, "self")).isEqualTo(Turn.State.WORKING);
        now = now.plusSeconds(60);
        assertThat(look(1, "self other")).isEqualTo(Turn.State.STANDING_BY);
    }
}
