package io.fleetrisk.risk.watch;

import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Subject;
import java.time.Instant;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A span in which a vessel's alerts, or those of one assessment or hazard, ask for nobody's attention.
 *
 * @param id starts with the vessel's, as an alert's does
 */
public record Shelf(
        String id,
        String vesselId,
        @Nullable String assessment,
        @Nullable String hazard,
        Instant since,
        Instant until,
        String reason,
        String by) {
    /** A vessel's data is covered only by a shelf on all of it. */
    public boolean covers(Subject subject) {
        return vesselId.equals(subject.vesselId())
                && (assessment == null || assessment.equals(subject.assessment()))
                && (hazard == null || hazard.equals(subject.hazard()));
    }

    public static boolean noneCovers(Collection<Shelf> shelves, Subject subject) {
        return shelves.stream().noneMatch(shelf -> shelf.covers(subject));
    }

    /** Whoever made the shelf cannot have known of a later failure, so that breaks through. */
    public boolean hides(Alert alert) {
        return covers(Subject.of(alert))
                && (alert.failedAt() == null || alert.failedAt().isBefore(since));
    }
}
