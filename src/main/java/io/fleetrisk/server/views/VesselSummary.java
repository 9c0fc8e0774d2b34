package io.fleetrisk.server.views;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.risk.watch.Shelf;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A line of the vessel list.
 *
 * @param riskIndex the greatest over its rankings; absent while no hazard is rated
 * @param level the highest over its rankings, whose assessments may set different thresholds
 * @param rankings one for each of its assessments that has been ranked
 * @param priority that of its first alert on the worklist
 * @param unseen how many of its alerts still need a look, open or cleared
 * @param urgency orders vessels as their first items on the worklist are, the greater first; 0 if it has none
 * @param unseenPriority the highest of the alerts that still need a look
 * @param shelves how many are in force on it
 * @param shelved how many alerts they keep off the worklist
 */
public record VesselSummary(
        String id,
        String name,
        @JsonProperty("class") String vesselClass,
        @Nullable String imo,
        @Nullable String mmsi,
        List<String> assessments,
        @Nullable Double riskIndex,
        @Nullable Level level,
        DataStatus dataStatus,
        List<OpenAlert> alerts,
        List<RankingSummary> rankings,
        @Nullable Level priority,
        int unseen,
        int urgency,
        @Nullable Level unseenPriority,
        int shelves,
        int shelved) {

    /** An open alert, without its history. */
    public record OpenAlert(
            String id,
            Alert.Type type,
            @Nullable String assessment,
            @Nullable String hazard,
            Level level,
            Alert.State state,
            List<Alert.Ground> grounds,
            List<Alert.Ground> standing,
            String reason,
            Level priority,
            int step,
            boolean seen,
            Instant since,
            @Nullable String action,
            boolean shelved) {
        static OpenAlert of(Alert alert) {
            return new OpenAlert(
                    alert.id(),
                    alert.type(),
                    alert.assessment(),
                    alert.hazard(),
                    alert.level(),
                    alert.state(),
                    alert.grounds(),
                    alert.standingGrounds(),
                    alert.reason(),
                    alert.priority(),
                    alert.step(),
                    alert.seen(),
                    alert.since(),
                    alert.action(),
                    alert.shelved());
        }
    }

    static VesselSummary of(
            Vessel vessel,
            List<RankingSummary> rankings,
            List<Alert> alerts,
            List<Shelf> shelves,
            Optional<WorklistItem> first,
            Instant now) {
        List<Level> unseen = alerts.stream()
                .filter(alert -> alert.needsLook(now))
                .map(Alert::priority)
                .toList();
        return new VesselSummary(
                vessel.id(),
                vessel.name(),
                vessel.vesselClass(),
                vessel.imo(),
                vessel.mmsi(),
                vessel.assessments(),
                RankingSummary.greatestIndex(rankings).orElse(null),
                RankingSummary.highestLevel(rankings).orElse(null),
                RankingSummary.dataStatus(rankings),
                alerts.stream()
                        .filter(Alert::stillOpen)
                        .sorted(AlertView.ORDER)
                        .map(OpenAlert::of)
                        .toList(),
                rankings,
                first.filter(item -> item.count() > 0)
                        .map(WorklistItem::priority)
                        .orElse(null),
                unseen.size(),
                first.map(WorklistItem::urgency).orElse(0),
                unseen.stream().max(Comparator.naturalOrder()).orElse(null),
                shelves.size(),
                (int) alerts.stream()
                        .filter(alert -> alert.shelved() && alert.isCurrent(now))
                        .count());
    }
}
