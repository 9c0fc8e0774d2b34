package io.fleetrisk.stream;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredContact;
import io.fleetrisk.risk.Contact;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.VesselEvidence;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/** Notes when each vessel of a partition was last heard from, and keeps its data alert. */
final class RadioWatch {
    /** After a start, the traffic of the time that the monitor was down is still to be read. */
    private static final Duration SETTLING = Duration.ofMinutes(1);

    /** A vessel's contact is stored when it has moved by this fraction of {@code silentAfter}, not on every event. */
    private static final int STORE_STEPS = 100;

    private static final class Station {
        Contact contact;

        @Nullable
        Contact stored;

        Station(Contact contact, @Nullable Contact stored) {
            this.contact = contact;
            this.stored = stored;
        }
    }

    private final Duration silentAfter;
    private final long settledAt;
    private final Entries<StoredContact> store;
    private final AlertBook alerts;
    private final Map<VesselEvidence, Station> stations = new LinkedHashMap<>();
    private final Set<String> removed = new HashSet<>();

    RadioWatch(Timing timing, ProcessorContext<?, ?> context, Collection<VesselEvidence> vessels, AlertBook alerts) {
        this.alerts = alerts;
        silentAfter = timing.silentAfter();
        store = Store.CONTACTS.open(context);
        long now = context.currentSystemTimeMs();
        settledAt = now + Math.min(SETTLING.toMillis(), silentAfter.toMillis());
        Map<String, Contact> known = new HashMap<>();
        store.forEach("", (id, stored) -> known.put(id, new Contact(stored.getHeard(), stored.getFresh())));
        for (VesselEvidence vessel : vessels) {
            Contact stored = known.remove(vessel.vessel().id());
            stations.put(vessel, new Station(requireNonNullElse(stored, new Contact(now, now)), stored));
        }
        removed.addAll(known.keySet());
    }

    void heard(VesselEvidence vessel, boolean fresh, long now) {
        Station station = requireNonNull(stations.get(vessel));
        station.contact = station.contact.received(now, fresh);
        save(vessel, station);
    }

    private void save(VesselEvidence vessel, Station station) {
        Contact contact = station.contact;
        Contact stored = station.stored;
        if (stored == null
                || Math.max(contact.heard() - stored.heard(), contact.fresh() - stored.fresh())
                        > silentAfter.toMillis() / STORE_STEPS) {
            store.put(vessel.vessel().id(), new StoredContact(contact.heard(), contact.fresh()));
            station.stored = contact;
        }
    }

    void sweep(long now, boolean behind) {
        removed.forEach(store::delete);
        removed.clear();
        stations.forEach((vessel, station) -> {
            save(vessel, station);
            alerts.review(station.contact.finding(vessel, silentAfter, behind || now < settledAt, now), now);
        });
    }
}
