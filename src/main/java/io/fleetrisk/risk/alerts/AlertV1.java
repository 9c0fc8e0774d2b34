package io.fleetrisk.risk.alerts;

import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.evidence.Study;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An alert as {@code fleetrisk.alerts} has it, and as release 1 stored it. Its members never change. */
public record AlertV1(
        String id,
        Alert.Type type,
        String vesselId,
        @Nullable String assessment,
        @Nullable String hazard,
        Level level,
        Alert.State state,
        List<Alert.Ground> grounds,
        String reason,
        Instant raisedAt,
        Instant updatedAt,
        List<Entry> history) {

    /** A line of the history. */
    public record Entry(
            Instant time,
            Alert.Action action,
            Level level,
            @Nullable String by,
            String note) {}

    public static AlertV1 of(Alert alert) {
        return new AlertV1(
                alert.id(),
                alert.type(),
                alert.vesselId(),
                alert.assessment(),
                alert.hazard(),
                alert.level(),
                alert.state(),
                alert.grounds(),
                alert.reason(),
                alert.raisedAt(),
                alert.updatedAt(),
                alert.history().stream()
                        .map(e -> new Entry(e.time(), e.action(), e.level(), e.by(), e.note()))
                        .toList());
    }

    /**
     * The same alert with today's members, and no causes. It is seen unless it was waiting for an acknowledgement.
     *
     * @param study its assessment, if the model still has it
     */
    public Alert upgraded(@Nullable Study study) {
        List<Alert.Entry> entries = new ArrayList<>();
        int step = 1;
        Instant steppedAt = raisedAt;
        Instant clearedAt = state == Alert.State.CLEARED ? updatedAt : null;
        boolean alarmed = grounds.contains(Alert.Ground.CONDITION);
        for (Entry entry : history) {
            if (entry.action() == Alert.Action.ESCALATED) {
                step++;
                steppedAt = entry.time();
            }
            clearedAt = entry.action() == Alert.Action.CLEARED ? entry.time() : clearedAt;
            alarmed |= entry.action() == Alert.Action.EASED;
            entries.add(new Alert.Entry(entry.time(), entry.action(), entry.level(), entry.by(), entry.note(), step));
        }
        Hazard modelled = study == null || hazard == null ? null : study.hazard(hazard);
        return new Alert(
                id,
                type,
                vesselId,
                assessment,
                hazard,
                level,
                state,
                grounds,
                reason,
                raisedAt,
                updatedAt,
                List.copyOf(entries),
                alarmed && study != null && modelled != null ? level.max(study.severity(modelled.id())) : level,
                List.of(),
                raisedAt,
                step,
                steppedAt,
                state != Alert.State.OPEN,
                clearedAt,
                modelled == null ? null : modelled.notes().action(),
                false,
                null,
                null);
    }
}
