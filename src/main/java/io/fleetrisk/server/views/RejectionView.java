package io.fleetrisk.server.views;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Rejection;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The newest rejections, each with the start of its input. The topic has them all, whole. */
public final class RejectionView {
    static final int MOST = 1_000;
    static final int SHOWN_BYTES = 2_048;

    /**
     * A rejection as the API shows it.
     *
     * @param size of the input as the topic holds it, in bytes
     * @param bytes the start of the input, in Base64
     * @param text the same bytes read as UTF-8
     * @param truncated whether there was more
     */
    public record Entry(
            Instant time,
            RejectionCause cause,
            String reason,
            @Nullable String vesselId,
            String topic,
            String origin,
            int size,
            String bytes,
            String text,
            boolean truncated) {}

    /** Ordered by content before arrival, so that instances that read the partitions in different orders agree. */
    private record Place(Instant time, String origin, int content, long arrival) {
        static final Comparator<Place> ORDER = Comparator.comparing(Place::time)
                .thenComparing(Place::origin)
                .thenComparingInt(Place::content)
                .thenComparingLong(Place::arrival);
    }

    private final NavigableMap<Place, Entry> entries = new TreeMap<>(Place.ORDER);
    private final Consumer<Change> listener;
    private long arrivals;

    RejectionView(Consumer<Change> listener) {
        this.listener = listener;
    }

    public void add(Rejection rejection) {
        Place place = store(rejection);
        listener.accept(new Change(
                Change.Kind.REJECTION, Long.toString(place.arrival()), rejection.vesselId(), () -> find(place)));
    }

    private synchronized Place store(Rejection rejection) {
        int size = rejection.bytes().length;
        byte[] shown = Arrays.copyOf(rejection.bytes(), Math.min(size, SHOWN_BYTES));
        Place place = new Place(rejection.time(), rejection.origin(), Arrays.hashCode(shown), arrivals++);
        entries.put(
                place,
                new Entry(
                        rejection.time(),
                        rejection.cause(),
                        rejection.reason(),
                        rejection.vesselId(),
                        rejection.topic(),
                        rejection.origin(),
                        size,
                        Base64.getEncoder().encodeToString(shown),
                        new String(shown, UTF_8),
                        rejection.truncated() || size > SHOWN_BYTES));
        if (entries.size() > MOST) {
            entries.pollFirstEntry();
        }
        return place;
    }

    private synchronized @Nullable Entry find(Place place) {
        return entries.get(place);
    }

    public synchronized List<Entry> newestFirst() {
        return List.copyOf(entries.descendingMap().values());
    }
}
