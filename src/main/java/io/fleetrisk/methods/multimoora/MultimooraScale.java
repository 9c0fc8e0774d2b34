package io.fleetrisk.methods.multimoora;

import io.fleetrisk.methods.shared.Scale;
import io.fleetrisk.methods.shared.Values;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The terms of Table 2. A rating is six numbers: the membership triangle, then the non-membership one. */
final class MultimooraScale {
    private static final String FORM = "(a, b, c; d, e, f) or (a, b, c), rising from 0 to 1";

    private static final Scale<double[]> TABLE_2 = Scale.of(
            List.of(
                    new Term("VL", "Very low", "(0, 0.04, 0.08; 0, 0.04, 0.08)"),
                    new Term("L", "Low", "(0.07, 0.13, 0.19; 0.06, 0.13, 0.2)"),
                    new Term("FL", "Fairly low", "(0.17, 0.27, 0.37; 0.15, 0.27, 0.39)"),
                    new Term("M", "Medium", "(0.35, 0.5, 0.65; 0.32, 0.5, 0.68)"),
                    new Term("FH", "Fairly high", "(0.62, 0.73, 0.82; 0.61, 0.73, 0.85)"),
                    new Term("H", "High", "(0.81, 0.87, 0.93; 0.79, 0.87, 0.95)"),
                    new Term("VH", "Very high", "(0.92, 0.96, 1; 0.92, 0.96, 1)")),
            text -> Values.numberWithin(text, 0, 1)
                    .map(number -> repeated(new double[] {number}))
                    .or(() -> triangles(text)),
            "a number or " + FORM);

    private MultimooraScale() {}

    /** A bare number may define a term but is no rating: a 1 meant as the lowest would count as the highest. */
    static List<Scale<double[]>> of(Assessment assessment) {
        return assessment.criteria().stream()
                .map(criterion -> TABLE_2.replacedFor(criterion).taking(MultimooraScale::triangles, FORM))
                .toList();
    }

    private static Optional<double[]> triangles(String text) {
        return Values.isBracketed(text, "()", "[]", "<>")
                ? Optional.of(repeated(Values.list(text, MultimooraScale::areTriangles, FORM)))
                : Optional.empty();
    }

    private static boolean areTriangles(double[] x) {
        return (x.length == 3 || x.length == Column.PARTS)
                && Values.rise(Arrays.copyOf(x, 3), 1)
                && Values.rise(Arrays.copyOfRange(x, 3, x.length), 1);
    }

    private static double[] repeated(double[] numbers) {
        return IntStream.range(0, Column.PARTS)
                .mapToDouble(part -> numbers[part % numbers.length])
                .toArray();
    }
}
