package io.fleetrisk.topology.running;

import java.time.Duration;
import java.time.Instant;

/**
 * Whether it is this instance's turn to work. Only one model is ever in force: an instance that finds another at work stands by,
 * and one that has joined does nothing until it has seen that the group has no other.
 */
final class Turn {
    /** Enough for an instance of the model in force to restart, so that a stray one does not take over meanwhile. */
    static final Duration VACANCY = Duration.ofSeconds(20);
    /** After so long with no look, the group may have given this instance up and gone on without it. */
    private static final Duration ABSENCE = Duration.ofSeconds(10);

    enum State {
        STARTING,
        STANDING_BY,
        JOINING,
        WORKING
    }

    private final Duration vacancy;
    private State state = State.STARTING;
    private Instant lookedAt = Instant.EPOCH;
    private Instant takenAt = Instant.EPOCH;

    /** @param jitter keeps two that have stepped back from each other from meeting again */
    Turn(Duration jitter) {
        vacancy = VACANCY.plus(jitter);
    }

    State next(Peers.View view, Instant now) {
        boolean absent = now.isAfter(lookedAt.plus(ABSENCE));
        boolean taken = !view.othersAtWork().isEmpty();
        lookedAt = now;
        takenAt = taken || absent ? now : takenAt;
        state = switch (state) {
            case STARTING -> taken ? State.STANDING_BY : State.JOINING;
            case STANDING_BY ->
                !taken && (view.alliesAtWork() || !now.isBefore(takenAt.plus(vacancy)))
                        ? State.JOINING
                        : State.STANDING_BY;
            case JOINING -> taken ? State.STANDING_BY : view.joined() ? State.WORKING : State.JOINING;
            case WORKING ->
                taken && (absent || !view.joined()) ? State.STANDING_BY : view.joined() ? State.WORKING : State.JOINING;
        };
        return state;
    }
}
