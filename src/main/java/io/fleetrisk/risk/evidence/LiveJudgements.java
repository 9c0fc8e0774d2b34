package io.fleetrisk.risk.evidence;

import io.fleetrisk.methods.Panel;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Revision;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The judgements that one vessel has received for one assessment, and the panel that they give. */
final class LiveJudgements {
    /** The newest wins, then the text that sorts last. A withdrawal has no text, so it sorts first. */
    private static final Comparator<JudgementEvent> PRECEDENCE = Comparator.comparing(JudgementEvent::time)
            .thenComparing(JudgementEvent::value, Comparator.nullsFirst(Comparator.<String>naturalOrder()))
            .thenComparing(event -> event.cell().toString());

    private static final int MOST_WARNINGS = 20;

    /**
     * The judgements in force, aggregated.
     *
     * @param indices each hazard's index with no lift, and NaN for the unrated
     */
    record InForce(Panel panel, List<Double> indices, List<Revision> revisions, List<String> warnings) {
        static InForce of(Assessment assessment, Panel panel, List<Revision> revisions, List<String> warnings) {
            int hazards = assessment.hazards().size();
            List<Double> indices = new ArrayList<>(Collections.nCopies(hazards, Double.NaN));
            panel.score(new double[hazards]).forEach(score -> indices.set(score.hazard(), score.riskIndex()));
            return new InForce(panel, indices, List.copyOf(revisions), warnings);
        }
    }

    private final Study study;
    /** By the name of the canonical cell, so that the revisions have one order. Withdrawals stay, to outrank late arrivals. */
    private final Map<String, JudgementEvent> newest = new TreeMap<>();

    private @Nullable InForce inForce;

    LiveJudgements(Study study) {
        this.study = study;
    }

    boolean add(JudgementEvent event) {
        String cell = event.cell().canonical().toString();
        JudgementEvent held = newest.get(cell);
        if (held == null && newest.size() >= Limits.REVISIONS) {
            throw new RejectedException(
                    RejectionCause.OVER_LIMIT,
                    "live judgements already cover " + Limits.REVISIONS + " cells of " + event.assessment()
                            + " on this vessel, which is the limit");
        }
        if (held != null && PRECEDENCE.compare(event, held) <= 0) {
            return false;
        }
        newest.put(cell, event);
        inForce = null;
        return true;
    }

    InForce inForce() {
        if (newest.isEmpty()) {
            return study.unrevised();
        }
        if (inForce == null) {
            inForce = aggregate();
        }
        return inForce;
    }

    private InForce aggregate() {
        List<Revision> revisions = new ArrayList<>();
        List<String> setAside = new ArrayList<>();
        for (JudgementEvent event : newest.values()) {
            String value = event.value();
            if (value == null) {
                continue;
            }
            // It passed when it arrived, but the model may have changed since.
            try {
                study.notation().check(event.cell(), value);
                revisions.add(Revision.of(event.cell(), value, event.time()));
            } catch (InvalidInputException e) {
                setAside.add("the live judgement of " + event.cell() + " no longer fits the model and is set aside: "
                        + e.reason());
            }
        }
        Panel panel = revisions.isEmpty()
                ? study.baseline()
                : study.method()
                        .aggregate(study.assessment()
                                .revised(revisions.stream()
                                        .map(Revision::toJudgement)
                                        .toList()));
        List<String> warnings = Stream.concat(
                        panel.warnings().stream(), setAside.stream().limit(MOST_WARNINGS))
                .toList();
        return InForce.of(study.assessment(), panel, revisions, warnings);
    }
}
