package io.fleetrisk.methods.ahp;

import io.fleetrisk.fuzzy.IntuitionisticValue;
import io.fleetrisk.methods.KeyFigures;
import io.fleetrisk.methods.Notation;
import io.fleetrisk.methods.Option;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.methods.shared.Comparisons;
import io.fleetrisk.methods.shared.Figures;
import io.fleetrisk.methods.shared.Ids;
import io.fleetrisk.methods.shared.Pairing;
import io.fleetrisk.methods.shared.Questionnaire;
import io.fleetrisk.methods.shared.Saaty;
import io.fleetrisk.methods.shared.Scale;
import io.fleetrisk.methods.shared.Structure;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Term;
import java.util.List;
import java.util.Map;

/** Ranks initiating events by their chance of ending in a casualty within a horizon, by default a year. */
public final class IntuitionisticAhp implements RankingMethod {
    private static final Scale<Preference> TABLE_1 = Scale.of(Saaty.SCALE.terms(), Preference::read, Preference.HINT);
    private static final double SAME = 1e-9;

    @Override
    public String id() {
        return "if-ahp";
    }

    @Override
    public Map<String, List<String>> options() {
        return Option.choices(typedOptions());
    }

    @Override
    public List<Option<?>> typedOptions() {
        return List.of(Horizon.OPTION);
    }

    @Override
    public void checkStructure(Assessment assessment) {
        Structure.check(assessment, this);
        Structure.refuseDirections(assessment);
        if (assessment.criteria().size() < 2) {
            throw new InvalidInputException("if-ahp needs at least two consequence categories as its criteria");
        }
        if (assessment.criteria().stream().noneMatch(Criterion::casualty)) {
            throw new InvalidInputException("if-ahp needs at least one criterion with 'casualty: true'");
        }
        for (Hazard hazard : assessment.hazards()) {
            if (hazard.rate() == null) {
                throw new InvalidInputException("hazard " + hazard.id() + " needs a rate, in events per ship-year");
            }
        }
        scale(assessment);
    }

    @Override
    public Notation notation(Assessment assessment) {
        Scale<Preference> scale = scale(assessment);
        Pairing pairing = new Pairing(
                "Which consequence is more likely to follow",
                "criterion",
                Ids.ofCriteria(assessment),
                true,
                scale,
                (expert, one, other, mirrored) -> agree(expert, scale.read(one), scale.read(other), mirrored));
        return new Questionnaire(assessment, List.of(), List.of(pairing));
    }

    private static boolean agree(Expert expert, Preference one, Preference other, boolean mirrored) {
        if (one instanceof Preference.Ratio && other instanceof Preference.Ratio) {
            return Saaty.agree(one.ratio(), other.ratio(), mirrored);
        }
        IntuitionisticValue first = one.from(expert);
        IntuitionisticValue second = (mirrored ? other.mirror() : other).from(expert);
        return Math.abs(first.mu() - second.mu()) + Math.abs(first.nu() - second.nu()) <= SAME;
    }

    @Override
    public void checkComplete(Assessment assessment) {
        Comparisons.requireComplete(comparisons(assessment));
    }

    @Override
    public KeyFigures keyFigures(Assessment assessment) {
        Panel panel = aggregate(assessment);
        return new KeyFigures(
                List.of(
                        new KeyFigures.Figure("Rate", Figures.detail(assessment, panel, "rate")),
                        new KeyFigures.Figure("Casualty", Figures.detail(assessment, panel, "casualtyProbability"))),
                "Rate is events per ship-year, and Casualty the chance that one of them ends in a casualty. The score is the chance of a casualty within "
                        + Horizon.OPTION.in(assessment).words() + ".");
    }

    @Override
    public Panel aggregate(Assessment assessment) {
        return AhpPanel.of(assessment, comparisons(assessment));
    }

    @Override
    public List<SecondOpinion> secondOpinions(Assessment assessment, double[] lift, long seed) {
        return List.of(AhpPanel.of(assessment, comparisons(assessment)).crisp(lift));
    }

    private static List<Comparisons<Preference>> comparisons(Assessment assessment) {
        return Comparisons.read(assessment, Ids.ofCriteria(assessment), scale(assessment), Preference::mirror);
    }

    /** A comparison belongs to no one criterion, so the terms of all of them make one scale. */
    private static Scale<Preference> scale(Assessment assessment) {
        List<Term> terms = assessment.criteria().stream()
                .flatMap(criterion -> criterion.terms().stream())
                .distinct()
                .toList();
        return terms.isEmpty() ? TABLE_1 : Scale.of(terms, Preference::read, Preference.HINT);
    }
}
