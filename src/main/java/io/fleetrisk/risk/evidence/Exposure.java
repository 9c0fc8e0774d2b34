package io.fleetrisk.risk.evidence;

import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What the equipment and the sister ships say of one hazard on one vessel. */
record Exposure(List<SignalEvidence> evidence, DataStatus status, double condition, double experience, double lift) {
    static Exposure of(List<SignalLink> signals, double experience, double gain, long now) {
        List<SignalEvidence> evidence = signals.isEmpty() ? List.of() : new ArrayList<>(signals.size());
        DataStatus status = DataStatus.NEVER;
        double condition = 0;
        for (SignalLink link : signals) {
            SignalEvidence one = link.evidence(now);
            evidence.add(one);
            status = status.and(one.status());
            condition = Math.max(condition, one.degree());
        }
        return new Exposure(evidence, status, condition, experience, lift(condition, experience, gain));
    }

    static double lift(double condition, double experience, double gain) {
        // 1 − (1 − c)(1 − s) has four decimals; rounding to them sheds the binary noise.
        return gain * (Math.rint((1 - (1 - condition) * (1 - experience)) * 1e4) / 1e4);
    }

    /** Why the hazard stands apart from its baseline, which is NaN if it has none, and then the remarks on its signals. */
    List<String> reasons(List<SignalLink> signals, Supplier<String> sisters, double baseline, double judgedIndex) {
        List<String> reasons = new ArrayList<>(0);
        if (condition > 0) {
            reasons.add(Remarks.worst(signals, evidence));
        }
        if (experience > 0) {
            reasons.add(sisters.get());
        }
        if (Double.isNaN(baseline)) {
            reasons.add("only live judgements rate it");
        } else if (Math.abs(judgedIndex - baseline) >= 0.0005) {
            reasons.add("live judgements move its index from " + Wording.index(baseline) + " to "
                    + Wording.index(judgedIndex));
        }
        signals.forEach(link -> Remarks.add(link, reasons));
        return reasons;
    }
}
