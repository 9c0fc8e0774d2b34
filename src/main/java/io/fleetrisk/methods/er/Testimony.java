package io.fleetrisk.methods.er;

import io.fleetrisk.methods.shared.Ratings;
import java.util.List;
import java.util.Optional;

/** What one expert said of one hazard. */
final class Testimony {
    private final int expert;
    private final double[][] terms;
    private final double[][] grades;

    private Testimony(int expert, double[][] terms, double[][] grades) {
        this.expert = expert;
        this.terms = terms;
        this.grades = grades;
    }

    /** Nothing, if the expert rated no criterion of the hazard. */
    static Optional<Testimony> of(Ratings<double[]> ratings, int hazard, int expert, List<Attribute> attributes) {
        double[][] terms = new double[attributes.size()][];
        double[][] grades = new double[attributes.size()][];
        boolean rated = false;
        for (int j = 0; j < terms.length; j++) {
            double[] rating = ratings.get(hazard, j, expert);
            rated |= rating != null;
            // A skipped criterion is ignorance: no belief in any term.
            terms[j] = rating == null ? new double[attributes.get(j).terms()] : rating;
            grades[j] = attributes.get(j).toGrades(terms[j]);
        }
        return rated ? Optional.of(new Testimony(expert, terms, grades)) : Optional.empty();
    }

    int expert() {
        return expert;
    }

    /** The beliefs in a criterion's terms, which the caller must not change. */
    double[] terms(int criterion) {
        return terms[criterion];
    }

    /** The beliefs in the grades that follow from a criterion, which the caller must not change. */
    double[] grades(int criterion, double lift) {
        return lift == 0 ? grades[criterion] : Grades.lifted(grades[criterion], Grades.COUNT - 1, lift);
    }
}
