package io.fleetrisk.risk.watch;

import io.fleetrisk.risk.alerts.Alert;
import java.time.Instant;

/** Something that an operator has done, on its way to its vessel's partition. A repeat changes nothing. */
public sealed interface WatchOrder {
    String vesselId();

    record Shelve(Shelf shelf) implements WatchOrder {
        @Override
        public String vesselId() {
            return shelf.vesselId();
        }
    }

    record Unshelve(String shelfId, Instant time, String by) implements WatchOrder {
        @Override
        public String vesselId() {
            return Alert.vesselOf(shelfId);
        }
    }

    record Note(String alertId, Instant time, String by, String note) implements WatchOrder {
        @Override
        public String vesselId() {
            return Alert.vesselOf(alertId);
        }
    }
}
