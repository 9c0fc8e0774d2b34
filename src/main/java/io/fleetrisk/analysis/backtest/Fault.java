package io.fleetrisk.analysis.backtest;

import io.fleetrisk.risk.alerts.Subject;
import org.jspecify.annotations.Nullable;

/**
 * A labelled fault: an alert that is raised within its window has detected it.
 *
 * @param assessment absent if it holds for the hazard of that id in any of the vessel's assessments
 */
public record Fault(String vesselId, @Nullable String assessment, String hazard, Span window) {
    public boolean isOn(Subject subject) {
        return vesselId.equals(subject.vesselId())
                && hazard.equals(subject.hazard())
                && (assessment == null || assessment.equals(subject.assessment()));
    }
}
