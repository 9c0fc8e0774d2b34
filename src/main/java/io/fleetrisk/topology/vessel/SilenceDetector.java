package io.fleetrisk.topology.vessel;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredContact;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.alerts.AlertTracker;
import io.fleetrisk.risk.evidence.Contact;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Stores when each vessel of a partition was last heard from, and keeps its data alert. */
final class SilenceDetector {
    /** After a start, the traffic of the time that the monitor was down is still to be read. */
    private static final Duration SETTLING = Duration.ofMinutes(1);

    /** A backlog that never ends must not hide a silent vessel for ever. */
    private static final Duration LONGEST_EXCUSE = Duration.ofMinutes(15);

    /** Traffic that follows the last by less than this fraction of {@code silentAfter} is not worth storing: 22 s of 6 h. */
    private static final int STEPS = 1_000;

    private final long resolution;
    private final long settledAt;
    private final Entries<StoredContact> store;
    private final AlertTracker alerts;
    private final Rota<VesselEvidence> toReview;
    private final List<VesselEvidence> registered = new ArrayList<>();
    private final Set<String> removed = new HashSet<>();
    private long calmAt;

    SilenceDetector(
            Timing timing, ProcessorContext<?, ?> context, Collection<VesselEvidence> vessels, AlertTracker alerts) {
        this.alerts = alerts;
        toReview = new Rota<>(vessels);
        Duration silentAfter = timing.silentAfter();
        resolution = silentAfter.toMillis() / STEPS;
        store = Store.CONTACTS.open(context);
        long now = context.currentSystemTimeMs();
        calmAt = now;
        settledAt = now + Math.min(SETTLING.toMillis(), silentAfter.toMillis());
        Map<String, Contact> known = new HashMap<>();
        store.forEach("", (id, stored) -> known.put(id, new Contact(stored.getHeard(), stored.getFresh())));
        for (VesselEvidence vessel : vessels) {
            Contact stored = known.remove(vessel.vessel().id());
            vessel.contact(requireNonNullElse(stored, new Contact(now, now)));
            if (stored == null) {
                registered.add(vessel);
            }
        }
        removed.addAll(known.keySet());
    }

    void heard(VesselEvidence vessel, boolean fresh, long received) {
        Contact last = vessel.contact();
        if (received - (fresh ? last.fresh() : last.heard()) > resolution) {
            vessel.contact(last.received(received, fresh));
            save(vessel);
        }
    }

    private void save(VesselEvidence vessel) {
        store.put(
                vessel.vessel().id(),
                new StoredContact(vessel.contact().heard(), vessel.contact().fresh()));
    }

    void sweep(long now, boolean behind) {
        calmAt = behind ? calmAt : now;
        boolean mayBeQueued = now < settledAt || (behind && now - calmAt < LONGEST_EXCUSE.toMillis());
        removed.forEach(store::delete);
        removed.clear();
        registered.forEach(this::save);
        registered.clear();
        toReview.next().forEach(vessel -> alerts.reviewData(vessel, mayBeQueued, now));
    }
}
