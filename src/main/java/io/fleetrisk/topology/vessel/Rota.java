package io.fleetrisk.topology.vessel;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes a partition's vessels or rankings in turn, so that a sweep stays short however many there are. */
final class Rota<T> {
    private static final int MOST_PER_SWEEP = 5_000;

    private final List<T> members;
    private int next;

    Rota(Collection<T> members) {
        this.members = List.copyOf(members);
    }

    /** Those of one sweep, none twice. The next sweep goes on after the last that was taken. */
    Stream<T> next() {
        return IntStream.range(0, Math.min(members.size(), MOST_PER_SWEEP)).mapToObj(turn -> {
            T member = members.get(next);
            next = (next + 1) % members.size();
            return member;
        });
    }
}
