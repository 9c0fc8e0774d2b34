package io.fleetrisk.methods.er;

import io.fleetrisk.methods.KeyFigures;
import io.fleetrisk.methods.Notation;
import io.fleetrisk.methods.Option;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.methods.shared.Comparisons;
import io.fleetrisk.methods.shared.Figures;
import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.methods.shared.Pairing;
import io.fleetrisk.methods.shared.Questionnaire;
import io.fleetrisk.methods.shared.Ratings;
import io.fleetrisk.methods.shared.Structure;
import io.fleetrisk.model.Assessment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Ranks hazards from vague and incomplete judgements, and says how much of each result is ignorance. */
public final class FuzzyEvidentialReasoning implements RankingMethod {
    @Override
    public String id() {
        return "fuzzy-er";
    }

    @Override
    public Map<String, List<String>> options() {
        return Option.choices(typedOptions());
    }

    @Override
    public List<Option<?>> typedOptions() {
        return List.of(Utilities.OPTION);
    }

    @Override
    public void checkStructure(Assessment assessment) {
        Structure.check(assessment, this);
        Structure.refuseDirections(assessment);
        GivenWeights.ofCriteria(assessment.criteria()).check();
        RuleBase.given(assessment, Attribute.of(assessment));
        likelihood(assessment);
        new Hierarchy(assessment).check();
    }

    static int likelihood(Assessment assessment) {
        return Structure.likelihood(assessment, criterion -> criterion.id().equalsIgnoreCase("L"));
    }

    @Override
    public Notation notation(Assessment assessment) {
        return new Questionnaire(
                assessment,
                Attribute.of(assessment).stream().map(Attribute::scale).toList(),
                LevelWeights.pairings(assessment));
    }

    @Override
    public void checkComplete(Assessment assessment) {
        for (Pairing pairing : LevelWeights.pairings(assessment)) {
            Comparisons.requireComplete(Comparisons.ratios(assessment, pairing.items()));
        }
    }

    /** The mean centroid of the ratings on C. */
    @Override
    public Map<String, Double> consequenceShares(Assessment assessment) {
        double[] experts = new LevelWeights(assessment, Structure.notes(assessment, Set.of())).ofExperts();
        Map<String, Double> shares = centroids(assessment)
                .worstMeans(
                        criterion -> assessment.criteria().get(criterion).id().equalsIgnoreCase("C"),
                        experts,
                        centroid -> centroid / Shapes.HIGHEST);
        shares.values().removeIf(share -> share.isNaN());
        return shares;
    }

    private static Ratings<Double> centroids(Assessment assessment) {
        return Ratings.read(
                assessment,
                Attribute.of(assessment).stream().map(Attribute::centroids).toList());
    }

    @Override
    public KeyFigures keyFigures(Assessment assessment) {
        Panel panel = aggregate(assessment);
        List<KeyFigures.Figure> columns = new ArrayList<>(
                centroids(assessment).columns(Figures.values(panel.expertWeights()), centroid -> centroid));
        columns.forEach(column -> column.byHazard().values().removeIf(centroid -> centroid.isNaN()));
        String note = "Ratings are the panel's mean centroids, from 0 to 10 (the worst).";
        KeyFigures.Figure unknown = new KeyFigures.Figure("Unknown", Figures.detail(assessment, panel, "unassigned"));
        if (unknown.byHazard().values().stream().anyMatch(share -> share > 0)) {
            columns.add(unknown);
            note += " Unknown is the share of belief that they leave unassigned.";
        }
        return new KeyFigures(List.copyOf(columns), note);
    }

    @Override
    public Panel aggregate(Assessment assessment) {
        return EvidentialPanel.of(assessment);
    }

    @Override
    public List<SecondOpinion> secondOpinions(Assessment assessment, double[] lift, long seed) {
        return List.of(EvidentialPanel.of(assessment).rimer(lift));
    }
}
