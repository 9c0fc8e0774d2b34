package io.fleetrisk.methods.ahp;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.fuzzy.IntuitionisticValue;
import io.fleetrisk.methods.Score;
import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.methods.Table;
import io.fleetrisk.methods.shared.AggregatedPanel;
import io.fleetrisk.methods.shared.AggregationNotes;
import io.fleetrisk.methods.shared.Comparisons;
import io.fleetrisk.methods.shared.Figures;
import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.methods.shared.Ids;
import io.fleetrisk.methods.shared.Structure;
import io.fleetrisk.methods.shared.Values;
import io.fleetrisk.model.Assessment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The panel's probabilities of each consequence category, for each initiating event. */
final class AhpPanel extends AggregatedPanel {
    private static final List<String> DETAILS =
            List.of("rate", "casualtyProbability", "series1", "series2", "series3", "series4", "series5");

    private static final double NEARLY_CERTAIN = 0.999;

    private final Assessment assessment;
    private final double[] experts;
    private final List<List<Comparisons<Preference>>> comparisons;
    private final double[][] probabilities;
    private final List<CasualtyRisk> risks;

    static AhpPanel of(Assessment assessment, List<Comparisons<Preference>> all) {
        AggregationNotes notes = Structure.notes(
                assessment, Set.of(Structure.Key.CASUALTY, Structure.Key.RATE, Structure.Key.HESITANCY));
        double[] experts = GivenWeights.ofExperts(assessment).normalised(notes);
        Map<Integer, List<Comparisons<Preference>>> byHazard = Comparisons.complete(all, notes).stream()
                .filter(comparisons -> experts[comparisons.expert()] > 0)
                .collect(Collectors.groupingBy(Comparisons::hazard));
        List<List<Comparisons<Preference>>> rated = new ArrayList<>();
        List<double[]> probabilities = new ArrayList<>();
        for (int hazard = 0; hazard < assessment.hazards().size(); hazard++) {
            List<Comparisons<Preference>> panel = byHazard.get(hazard);
            if (panel == null) {
                notes.unrated(hazard, AggregationNotes.nobody(experts) + " compared all the categories");
            } else {
                rated.add(panel);
                double[] categories = mean(
                        panel, experts, one -> checked(assessment, one, notes).probabilities());
                probabilities.add(categories);
                warnIfCertain(assessment.hazards().get(hazard).id(), risk(assessment, hazard, categories), notes);
            }
        }
        return new AhpPanel(assessment, notes, experts, rated, probabilities.toArray(double[][]::new));
    }

    private AhpPanel(
            Assessment assessment,
            AggregationNotes notes,
            double[] experts,
            List<List<Comparisons<Preference>>> comparisons,
            double[][] probabilities) {
        super(notes, experts, Map.of());
        this.assessment = assessment;
        this.experts = experts;
        this.comparisons = comparisons;
        this.probabilities = probabilities;
        this.risks = IntStream.range(0, rows())
                .mapToObj(row -> risk(assessment, hazard(row), probabilities[row]))
                .toList();
    }

    private static PreferenceRelation relation(Assessment assessment, Comparisons<Preference> comparisons) {
        return new PreferenceRelation(comparisons, assessment.experts().get(comparisons.expert()));
    }

    private static PreferenceRelation checked(
            Assessment assessment, Comparisons<Preference> one, AggregationNotes notes) {
        PreferenceRelation relation = relation(assessment, one);
        String place = "expert " + one.expertId() + ", hazard "
                + assessment.hazards().get(one.hazard()).id();
        List<String> categories = Ids.ofCriteria(assessment);
        double inconsistency = relation.inconsistency();
        if (inconsistency >= PreferenceRelation.ACCEPTABLE) {
            notes.warn(place + ": the comparisons are inconsistent (" + Values.show(inconsistency)
                    + ", where below 0.1 is acceptable); furthest off is " + relation.furthestPair(categories));
        }
        if (relation.overrulesOuterPair()) {
            int last = categories.size() - 1;
            notes.warn(place + ": " + categories.get(0) + " against " + categories.get(last) + " is given as "
                    + written(relation.given(0, last))
                    + " but is not used, as the method never reads the first category against the last; the other pairs imply "
                    + written(relation.consistent(0, last)) + ", so revise them or reorder the categories");
        }
        return relation;
    }

    private static String written(IntuitionisticValue value) {
        return String.format(Locale.ROOT, "<%.2f, %.2f>", value.mu(), value.nu());
    }

    /** An index that starts at its ceiling hides all evidence, and ties the hazards that reach it. */
    private static void warnIfCertain(String hazard, CasualtyRisk risk, AggregationNotes notes) {
        if (risk.horizon().years() > 1 && risk.chance() > NEARLY_CERTAIN) {
            notes.warn(
                    "hazard " + hazard + ": a casualty within " + risk.horizon().words()
                            + " is nearly certain, so evidence can hardly raise its index; shorten the horizon");
        }
    }

    /** Step 5: the weighted mean of the experts' probabilities. */
    private static double[] mean(
            List<Comparisons<Preference>> panel,
            double[] experts,
            Function<Comparisons<Preference>, double[]> probabilities) {
        double[] shares = Comparisons.shares(panel, experts);
        double[] mean = new double[panel.get(0).size()];
        for (int i = 0; i < shares.length; i++) {
            double[] own = probabilities.apply(panel.get(i));
            for (int category = 0; category < mean.length; category++) {
                mean[category] += shares[i] * own[category];
            }
        }
        return mean;
    }

    private static CasualtyRisk risk(Assessment assessment, int hazard, double[] categories) {
        double casualty = 0;
        for (int category = 0; category < categories.length; category++) {
            casualty += assessment.criteria().get(category).casualty() ? categories[category] : 0;
        }
        return new CasualtyRisk(
                requireNonNull(assessment.hazards().get(hazard).rate()),
                clamp(casualty),
                Horizon.OPTION.in(assessment));
    }

    @Override
    public List<Score> score(double[] lift) {
        double[] lifts = byRow(lift);
        List<Score> scores = new ArrayList<>(rows());
        for (int row = 0; row < rows(); row++) {
            CasualtyRisk risk = risks.get(row).lifted(lifts[row]);
            double[] details = Arrays.copyOf(new double[] {risk.rate(), risk.casualty()}, DETAILS.size());
            System.arraycopy(risk.series(), 0, details, 2, CasualtyRisk.SERIES_LENGTH);
            double chance = risk.chance();
            scores.add(new Score(hazard(row), chance, chance, Figures.named(DETAILS, details)));
        }
        return scores;
    }

    /** Each hazard is scored by itself. */
    @Override
    public IntPredicate bearsOnOthers(double[] lift) {
        return hazard -> false;
    }

    @Override
    public List<Table> explain(double[] lift) {
        double[] lifts = byRow(lift);
        AhpTables tables = new AhpTables(Ids.ofCriteria(assessment), Horizon.OPTION.in(assessment));
        for (int row = 0; row < rows(); row++) {
            for (Comparisons<Preference> one : comparisons.get(row)) {
                tables.addExpert(hazardId(row), one.expertId(), relation(assessment, one));
            }
            tables.addHazard(hazardId(row), probabilities[row], risks.get(row), lifts[row]);
        }
        return tables.build();
    }

    /** The same risk model, with each expert's probabilities from the principal eigenvector of the ratios. */
    SecondOpinion crisp(double[] lift) {
        double[] lifts = byRow(lift);
        Map<String, Double> scores = byHazardId(row -> {
            double[] categories = mean(
                    comparisons.get(row),
                    experts,
                    one -> one.matrix(Preference::ratio).priorities());
            return risk(assessment, hazard(row), categories).lifted(lifts[row]).chance();
        });
        return new SecondOpinion("crisp-ahp", "Crisp AHP", scores, List.of());
    }
}
