package io.fleetrisk.analysis.backtest;

import java.util.Comparator;
import java.util.stream.Stream;

/** A stretch of time, with both ends, in epoch milliseconds. */
public record Span(long from, long to) {
    public long length() {
        return to - from;
    }

    public boolean contains(long time) {
        return time >= from && time <= to;
    }

    public Span with(Span other) {
        return new Span(Math.min(from, other.from), Math.max(to, other.to));
    }

    /** The time within this span that any of the others covers. */
    long coveredBy(Stream<Span> others) {
        long covered = 0;
        long reached = from;
        for (Span other : others.sorted(Comparator.comparingLong(Span::from)).toList()) {
            long end = Math.min(other.to, to);
            covered += Math.max(0, end - Math.max(other.from, reached));
            reached = Math.max(reached, end);
        }
        return covered;
    }
}
