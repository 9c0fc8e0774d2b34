package io.fleetrisk.risk.alerts;

import io.fleetrisk.risk.evidence.VesselRisk;
import org.jspecify.annotations.Nullable;

/** What at most one open alert is about: a hazard on a vessel or, with neither assessment nor hazard, its data. */
public record Subject(
        String vesselId,
        @Nullable String assessment,
        @Nullable String hazard) {
    public static Subject of(Alert alert) {
        return new Subject(alert.vesselId(), alert.assessment(), alert.hazard());
    }

    public static Subject of(VesselRisk risk, String hazard) {
        return new Subject(risk.vessel().id(), risk.assessment().id(), hazard);
    }

    public static Subject data(String vesselId) {
        return new Subject(vesselId, null, null);
    }
}
