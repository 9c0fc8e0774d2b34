package io.fleetrisk.methods.er;

import io.fleetrisk.fuzzy.Trapezoid;
import io.fleetrisk.methods.Option;
import io.fleetrisk.methods.shared.Values;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The risk that each safety grade stands for, rising from good to poor, and so the worth of beliefs in them (step 5). */
final class Utilities {
    private static final double GREATEST = 10_000;

    /** Scores within 1e-9 tie, so a narrower scale would tie hazards that differ. */
    private static final double LEAST_SPAN = 0.01;

    /** The paper's choice. */
    static final Utilities CENTROIDS = new Utilities(
            Grades.SHAPES.stream().mapToDouble(Trapezoid::centroid).toArray());

    static final Option<Utilities> OPTION = Option.of(
            "utilities",
            CENTROIDS,
            Utilities::read,
            Utilities::text,
            "four rising numbers for Good, Average, Fair and Poor, from 0 to 10000 and spanning at least 0.01, such as [0, 1, 3, 10]");

    private final double[] ofGrades;

    private Utilities(double[] ofGrades) {
        this.ofGrades = ofGrades;
    }

    private static Optional<Utilities> read(String text) {
        if (!Values.isBracketed(text, "[]", "()")) {
            return Optional.empty();
        }
        double[] numbers = Arrays.stream(text.substring(1, text.length() - 1).split(text.contains(";") ? ";" : ",", -1))
                .mapToDouble(part -> Values.quantity(part.strip()).orElse(Double.NaN))
                .toArray();
        boolean sound = numbers.length == Grades.COUNT
                && IntStream.range(1, numbers.length).allMatch(grade -> numbers[grade - 1] < numbers[grade])
                && Values.rise(numbers, GREATEST)
                && numbers[Grades.COUNT - 1] - numbers[0] >= LEAST_SPAN;
        return sound ? Optional.of(new Utilities(numbers)) : Optional.empty();
    }

    private String text() {
        return Arrays.stream(ofGrades).mapToObj(Values::exact).collect(Collectors.joining(", ", "[", "]"));
    }

    private double lowest() {
        return ofGrades[0];
    }

    private double highest() {
        return ofGrades[Grades.COUNT - 1];
    }

    /** Eq. 9, with unassigned belief valued midway. */
    double score(double[] beliefs) {
        return utility(beliefs, (lowest() + highest()) / 2);
    }

    /** The four beliefs, the unassigned belief, and the least and greatest score that it leaves open. */
    double[] details(double[] beliefs) {
        double[] details = Arrays.copyOf(beliefs, Grades.COUNT + 3);
        details[Grades.COUNT] = Grades.unassigned(beliefs);
        details[Grades.COUNT + 1] = utility(beliefs, lowest());
        details[Grades.COUNT + 2] = utility(beliefs, highest());
        return details;
    }

    double riskIndex(double score) {
        return (score - lowest()) / (highest() - lowest());
    }

    private double utility(double[] beliefs, double ofUnassigned) {
        double utility = Grades.unassigned(beliefs) * ofUnassigned;
        for (int grade = 0; grade < Grades.COUNT; grade++) {
            utility += beliefs[grade] * ofGrades[grade];
        }
        return utility;
    }
}
