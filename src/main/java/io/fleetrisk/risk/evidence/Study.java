package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.methods.Methods;
import io.fleetrisk.methods.Notation;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Levels;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Revision;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An assessment made ready to rank: its method, and the baseline that all its vessels share. It is immutable. */
public final class Study {
    /** The share of the consequence scale at which each severity starts. */
    private static final Levels SEVERITIES = new Levels(0.3, 0.6, 0.8);

    private final Map<String, Integer> positions = new HashMap<>();
    private final Map<String, Level> severities = new HashMap<>();
    private final Assessment assessment;
    private final RankingMethod method;
    private final Notation notation;
    private final String version;
    private final boolean learns;
    private final LiveJudgements.InForce unrevised;

    private Study(Assessment assessment, RankingMethod method) {
        this.assessment = assessment;
        this.method = method;
        method.checkStructure(assessment);
        notation = method.notation(assessment);
        assessment.judgements().forEach(judgement -> notation.check(judgement.cell(), judgement.value()));
        version = assessment.version();
        learns = assessment.listings().anyMatch(signal -> signal.learn() != null);
        Panel baseline = method.aggregate(assessment);
        unrevised = LiveJudgements.InForce.of(assessment, baseline, List.of(), baseline.warnings());
        Map<String, Double> shares = method.consequenceShares(assessment);
        for (Hazard hazard : assessment.hazards()) {
            Double share = shares.get(hazard.id());
            positions.put(hazard.id(), positions.size());
            if (hazard.severity() != null) {
                severities.put(hazard.id(), hazard.severity());
            } else if (share != null) {
                severities.put(hazard.id(), SEVERITIES.of(share));
            }
        }
    }

    /** Throws {@link InvalidInputException} if its method cannot rank the assessment. */
    public static Study of(Assessment assessment) {
        return new Study(assessment, Methods.named(assessment.method()));
    }

    public Assessment assessment() {
        return assessment;
    }

    public RankingMethod method() {
        return method;
    }

    public Notation notation() {
        return notation;
    }

    public String version() {
        return version;
    }

    public @Nullable Hazard hazard(String id) {
        Integer position = positions.get(id);
        return position == null ? null : assessment.hazards().get(position);
    }

    public int position(String hazard) {
        return requireNonNull(positions.get(hazard), hazard);
    }

    /** How bad a hazard is if it happens: as given, else by the baseline's consequence rating, else high. */
    public Level severity(String hazard) {
        return severities.getOrDefault(hazard, Level.HIGH);
    }

    /** Whether a hazard's severity is given or rated, and not merely assumed. */
    public boolean knowsSeverity(String hazard) {
        return severities.containsKey(hazard);
    }

    /** Whether any of its signals is learned. */
    boolean learns() {
        return learns;
    }

    public Panel baseline() {
        return unrevised.panel();
    }

    /** The lift of each hazard in a ranking, in the order of its assessment or of a variant of that. */
    public static double[] lifts(Ranking ranking, Assessment assessment) {
        Map<String, Double> lifts = new HashMap<>();
        ranking.hazards().forEach(hazard -> lifts.put(hazard.id(), hazard.lift()));
        return assessment.hazards().stream()
                .mapToDouble(hazard -> lifts.getOrDefault(hazard.id(), 0.0))
                .toArray();
    }

    /** The assessment with the live judgements that were in force for a ranking. */
    public Assessment revised(Ranking ranking) {
        return assessment.revised(
                ranking.revisions().stream().map(Revision::toJudgement).toList());
    }

    LiveJudgements.InForce unrevised() {
        return unrevised;
    }
}
