package io.fleetrisk.server.archive;

import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.watch.HistoryHour;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Each vessel's hazards by the hour. The records of one hour are merged as they are read. */
public final class History extends Archive {
    /**
     * One hour of one hazard.
     *
     * @param peak absent if no event is dated in the hour
     * @param riskIndex absent if no ranking was published in it
     */
    public record Point(
            Instant start, @Nullable Double peak, @Nullable Double riskIndex) {
        private Point and(Point other) {
            return new Point(start, greater(peak, other.peak), greater(riskIndex, other.riskIndex));
        }

        private static @Nullable Double greater(@Nullable Double one, @Nullable Double other) {
            return one == null || (other != null && other > one) ? other : one;
        }
    }

    private final Topic<HistoryHour> topic;

    public History(Topics topics, Path directory, Duration retention, InstantSource clock) {
        super("history", directory, retention, clock);
        topic = topics.history();
    }

    @Override
    List<TimeIndex.Row> rows(byte[] record, String place) {
        HistoryHour hour = topic.decode(record);
        return List.of(new TimeIndex.Row(
                Ranking.key(hour.vesselId(), hour.assessment()), hour.start().toEpochMilli(), place, record));
    }

    /** The hours that start from {@code from} and before {@code to}, oldest first. */
    public List<Point> points(String vesselId, String assessment, String hazard, Instant from, Instant to) {
        Map<Instant, Point> points = new TreeMap<>();
        scanBack(Ranking.key(vesselId, assessment), from, to, "", bytes -> {
            HistoryHour hour = topic.decode(bytes);
            Point point = new Point(
                    hour.start(), hour.peaks().get(hazard), hour.riskIndices().get(hazard));
            if (point.peak() != null || point.riskIndex() != null) {
                points.merge(hour.start(), point, Point::and);
            }
            return true;
        });
        return List.copyOf(points.values());
    }
}
