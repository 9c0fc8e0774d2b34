package io.fleetrisk.methods.fmea;

import io.fleetrisk.methods.KeyFigures;
import io.fleetrisk.methods.Notation;
import io.fleetrisk.methods.Option;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.methods.RiskMatrix;
import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.methods.shared.Questionnaire;
import io.fleetrisk.methods.shared.Structure;
import io.fleetrisk.model.Assessment;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Ranks failure modes by occurrence, severity and detection, allowing for each expert's hesitancy. */
public final class IntuitionisticFmea implements RankingMethod {
    static final Option<String> ORDER = Option.choice("order", List.of("score", "knowledge"));
    static final Option<String> DETECTION = Option.choice("detection", List.of("corrected", "as-printed"));

    @Override
    public String id() {
        return "if-fmea";
    }

    @Override
    public Map<String, List<String>> options() {
        return Option.choices(typedOptions());
    }

    @Override
    public List<Option<?>> typedOptions() {
        return List.of(ORDER, DETECTION);
    }

    @Override
    public void checkStructure(Assessment assessment) {
        Structure.check(assessment, this);
        Structure.refuseDirections(assessment);
        GivenWeights.ofCriteria(assessment.criteria()).check();
        FmeaScales.of(assessment);
        Structure.likelihood(assessment, FmeaScales::isOccurrence);
    }

    @Override
    public Notation notation(Assessment assessment) {
        return new Questionnaire(assessment, FmeaScales.of(assessment), List.of());
    }

    /** (S − 1)/9, for the mean severity on the classic scale. */
    @Override
    public Map<String, Double> consequenceShares(Assessment assessment) {
        return new ClassicRatings(assessment).severityShares();
    }

    @Override
    public KeyFigures keyFigures(Assessment assessment) {
        return new ClassicRatings(assessment).keyFigures();
    }

    @Override
    public Optional<RiskMatrix> riskMatrix(Assessment assessment, double[] lift) {
        return Optional.of(new ClassicRatings(assessment).matrix(lift));
    }

    @Override
    public Panel aggregate(Assessment assessment) {
        return FmeaPanel.of(assessment);
    }

    @Override
    public List<SecondOpinion> secondOpinions(Assessment assessment, double[] lift, long seed) {
        return FmeaPanel.of(assessment).priorityNumbers(lift);
    }
}
