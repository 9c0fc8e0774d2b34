package io.fleetrisk.topology.state;

import io.fleetrisk.avro.internal.StoredHorizon;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.avro.AvroCodec;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * The part of a store that holds entries for windows of one size, in order of their start, so that the closed ones can be
 * dropped from its front. The horizon only moves forward: a window that has lost its entries must never open again.
 */
public final class WindowedEntries {
    private static final Codec<StoredHorizon> HORIZON = AvroCodec.of(new StoredHorizon());
    private static final int DELETIONS_PER_SWEEP = 10_000;
    private static final HexFormat HEX = HexFormat.of();

    private final WindowSize size;
    private final Entries<StoredHorizon> store;
    private final String horizonKey;
    private long horizon;
    /** For each kind of entry, the key up to which the closed ones are gone. */
    private final Map<String, String> swept = new HashMap<>();

    public WindowedEntries(WindowSize size, Entries<?> store) {
        this.size = size;
        this.store = store.as(HORIZON);
        horizonKey = Store.key("horizon", size.toString());
        StoredHorizon stored = this.store.get(horizonKey);
        horizon = stored == null ? 0 : stored.getStart();
    }

    public WindowSize size() {
        return size;
    }

    /** The key of an entry of a kind, such as {@code totals}, in the window with that start. */
    public String key(String kind, long start, String rest) {
        return Store.key(kind, size.toString(), HEX.toHexDigits(start), rest);
    }

    public boolean isOpen(long start, long oldestOpen) {
        return start >= Math.max(horizon, oldestOpen);
    }

    /** Closes the windows that start before {@code oldestOpen}, and deletes some more of the entries of closed windows. */
    public void close(long oldestOpen, long now, List<String> kinds) {
        // A horizon in the future was left by a wrong clock. Windows that have yet to start have lost nothing, so they
        // open.
        long nextStart = size.startOf(now) + size.millis();
        if (oldestOpen > horizon || horizon > nextStart) {
            horizon = horizon > nextStart ? nextStart : oldestOpen;
            store.put(horizonKey, new StoredHorizon(horizon));
            swept.clear();
        }
        for (String kind : kinds) {
            String end = key(kind, horizon - 1, "~");
            String from = swept.getOrDefault(kind, key(kind, 0, ""));
            if (horizon > 0 && !from.equals(end)) {
                List<String> keys = store.keys(from, end, DELETIONS_PER_SWEEP);
                keys.forEach(store::delete);

                swept.put(kind, keys.size() < DELETIONS_PER_SWEEP ? end : keys.get(keys.size() - 1));
            }
        }
    }
}
