package io.fleetrisk.methods.er;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.fuzzy.Trapezoid;
import io.fleetrisk.methods.shared.Scale;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.weights.Weights;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** One criterion's terms, and the belief links from them to the safety grades (steps 1 and 2). */
final class Attribute {
    private static final Map<String, Attribute> TABLE_I = Map.of(
            "L", new Attribute(Shapes.LIKELIHOOD),
            "C", new Attribute(Shapes.CONSEQUENCE),
            "P", new Attribute(Shapes.PROBABILITY));

    private final double[] levels;
    private final double[][] links;
    private final Scale<double[]> scale;
    private final Scale<Double> centroids;

    private Attribute(Scale<Trapezoid> terms) {
        List<Trapezoid> meanings = terms.meanings();
        levels = meanings.stream().mapToDouble(Trapezoid::centroid).toArray();
        links = meanings.stream().map(Attribute::link).toArray(double[][]::new);
        scale = terms.meaning(
                term -> Shapes.certain(term, meanings.size()),
                text -> Shapes.beliefs(text, terms).or(() -> Shapes.shape(text).map(shape -> match(shape, meanings))),
                Shapes.HINT + ", or beliefs such as '" + terms.terms().get(0).name() + ": 0.6'");
        centroids = terms.meaning(
                this::level,
                text -> Shapes.beliefs(text, terms)
                        .map(this::meanLevel)
                        .or(() -> Shapes.shape(text).map(Trapezoid::centroid)),
                Shapes.HINT);
    }

    /** What is left unassigned says nothing, so it does not pull the mean down. With no belief at all it is NaN. */
    private double meanLevel(double[] beliefs) {
        return IntStream.range(0, beliefs.length)
                        .mapToDouble(term -> beliefs[term] * levels[term])
                        .sum()
                / Arrays.stream(beliefs).sum();
    }

    /** One for each criterion. */
    static List<Attribute> of(Assessment assessment) {
        return assessment.criteria().stream().map(Attribute::of).toList();
    }

    private static Attribute of(Criterion criterion) {
        if (!criterion.terms().isEmpty()) {
            return new Attribute(Shapes.LIKELIHOOD.replacedFor(criterion));
        }
        Attribute usual = TABLE_I.get(criterion.id().toUpperCase(Locale.ROOT));
        if (usual == null && !criterion.likelihood()) {
            throw new InvalidInputException("criterion " + criterion.id()
                    + ": fuzzy-er has scales for L, C and P; any other needs its own terms");
        }
        return usual == null ? requireNonNull(TABLE_I.get("L")) : usual;
    }

    /** Eqs. 5 and 6. A term that is a single point has no area, and takes its membership of each grade. */
    private static double[] link(Trapezoid term) {
        double[] areas = Grades.SHAPES.stream().mapToDouble(term::sharedArea).toArray();
        return Arrays.stream(areas).sum() > 0 ? Weights.normalised(areas) : match(term, Grades.SHAPES);
    }

    /** Eq. 8, normalised. What touches no term goes to the one with the nearest core, or is shared between two such. */
    private static double[] match(Trapezoid observed, List<Trapezoid> terms) {
        double[] matches = terms.stream().mapToDouble(observed::match).toArray();
        if (Arrays.stream(matches).sum() == 0) {
            double nearest =
                    terms.stream().mapToDouble(observed::coreDistance).min().orElseThrow();
            Arrays.setAll(matches, term -> observed.coreDistance(terms.get(term)) == nearest ? 1 : 0);
        }
        return Weights.normalised(matches);
    }

    /** Reads a rating as a belief in each term. */
    Scale<double[]> scale() {
        return scale;
    }

    /** Reads a rating as its centroid, from 0 to 10. */
    Scale<Double> centroids() {
        return centroids;
    }

    int terms() {
        return levels.length;
    }

    String termName(int term) {
        return scale.terms().get(term).name();
    }

    /** Where a term lies between no risk (0) and the most (10). */
    double level(int term) {
        return levels[term];
    }

    int worstTerm() {
        return IntStream.range(0, terms())
                .boxed()
                .max(Comparator.comparingDouble(this::level))
                .orElseThrow();
    }

    double[] linkOf(int term) {
        return links[term].clone();
    }

    /** Eq. 2: from beliefs in the terms to beliefs in the grades. */
    double[] toGrades(double[] termBeliefs) {
        double[] grades = new double[Grades.COUNT];
        for (int term = 0; term < termBeliefs.length; term++) {
            for (int grade = 0; grade < grades.length; grade++) {
                grades[grade] += termBeliefs[term] * links[term][grade];
            }
        }
        return grades;
    }
}
