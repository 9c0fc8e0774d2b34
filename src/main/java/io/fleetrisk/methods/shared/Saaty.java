package io.fleetrisk.methods.shared;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Term;
import io.fleetrisk.weights.ComparisonMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Saaty's scale of ratios, from 1/9 to 9, with the terms of Table 1 in Nguyen's paper on intuitionistic fuzzy AHP. */
public final class Saaty {
    public static final double GREATEST = 9;

    /** How far a reciprocal that is written to two decimals, such as 0.11 or 0.33, can be off. */
    private static final double TWO_DECIMALS = 0.005 + 1e-12;

    public static final Scale<Double> SCALE = Scale.of(
            List.of(
                    term("1/9", "Extremely not preferred"),
                    term("1/7", "Very strongly not preferred"),
                    term("1/5", "Strongly not preferred"),
                    term("1/3", "Moderately not preferred"),
                    term("1", "Equally preferred"),
                    term("3", "Moderately preferred"),
                    term("5", "Strongly preferred"),
                    term("7", "Very strongly preferred"),
                    term("9", "Extremely preferred")),
            Saaty::ratio,
            "a ratio from 1/9 to 9");

    private Saaty() {}

    private static Term term(String ratio, String name) {
        return new Term(ratio, name, ratio);
    }

    /** The ratio, if the text is a number. Throws if it is off the scale. */
    public static Optional<Double> ratio(String text) {
        OptionalDouble number = Values.number(text);
        if (number.isEmpty()) {
            return Optional.empty();
        }
        double ratio = number.getAsDouble();
        if (ratio < 1 / GREATEST - TWO_DECIMALS || ratio > GREATEST) {
            throw new InvalidInputException(Names.quote(text) + " is off the scale, which runs from 1/9 to 9"
                    + (ratio > 30_000 ? "; a spreadsheet may have turned a fraction into a date" : ""));
        }
        return Optional.of(Math.max(ratio, 1 / GREATEST));
    }

    /** Whether two ratios say the same of a pair, or of a pair and its mirror, allowing for a rounded reciprocal. */
    public static boolean agree(double one, double other, boolean mirrored) {
        double same = mirrored ? 1 / other : other;
        return one < 1
                ? Math.abs(one - same) <= TWO_DECIMALS
                : Math.abs(1 / one - 1 / same) <= (mirrored ? TWO_DECIMALS : 0);
    }

    /** One warning that names every expert whose matrix is over Saaty's limit, if any is. */
    public static Optional<String> inconsistency(
            String compared, List<Comparisons<Double>> panel, List<ComparisonMatrix> matrices) {
        List<String> experts = new ArrayList<>();
        for (int i = 0; i < panel.size(); i++) {
            double ratio = matrices.get(i).consistencyRatio();
            if (ratio > ComparisonMatrix.ACCEPTABLE_RATIO) {
                experts.add("expert " + panel.get(i).expertId() + " " + Values.show(ratio));
            }
        }
        return experts.isEmpty()
                ? Optional.empty()
                : Optional.of("the comparisons of the " + compared
                        + " are inconsistent, with a consistency ratio over 0.1: " + String.join(", ", experts));
    }

    /** Items that each expert compares once, by ratios. */
    public static Pairing pairing(String label, String kind, List<String> items) {
        return new Pairing(
                label,
                kind,
                items,
                false,
                SCALE,
                (expert, one, other, mirrored) -> agree(SCALE.read(one), SCALE.read(other), mirrored));
    }
}
