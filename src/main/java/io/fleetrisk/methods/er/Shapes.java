package io.fleetrisk.methods.er;

import io.fleetrisk.fuzzy.Trapezoid;
import io.fleetrisk.methods.shared.Scale;
import io.fleetrisk.methods.shared.Values;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Term;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The terms of Table I, and shapes and beliefs as they are written. */
final class Shapes {
    static final int HIGHEST = 10;
    private static final double ROUNDING = 1e-9;

    static final String HINT = "a number, [a, b], (a, b, c) or (a, b, c, d), rising from 0 to 10";

    /** A comma parts two beliefs unless it is the decimal mark of the first. */
    private static final Pattern BETWEEN_BELIEFS = Pattern.compile(";|,(?!\\d+ ?%? ?([,;]|$))");

    private static final Pattern BELIEF = Pattern.compile("(.+?) ?[:=] ?([^:=%]+?) ?(%?)");

    static final Scale<Trapezoid> LIKELIHOOD = scale(
            new Term("L1", "Very low", "(0, 0, 3, 4)"),
            new Term("L2", "Low", "(3, 4, 5)"),
            new Term("L3", "Reasonably low", "(4, 5, 6)"),
            new Term("L4", "Average", "(5, 6, 7)"),
            new Term("L5", "Reasonably frequent", "(6.5, 7, 9.5)"),
            new Term("L6", "Frequent", "(7, 9, 9.5)"),
            new Term("L7", "Very frequent", "(9, 9.5, 10)"));

    static final Scale<Trapezoid> CONSEQUENCE = scale(
            new Term("C1", "Negligible", "(0, 0, 1, 3)"),
            new Term("C2", "Marginal", "(1, 2, 3, 4)"),
            new Term("C3", "Moderate", "(3, 4, 6, 7)"),
            new Term("C4", "Critical", "(6, 7, 8, 9)"),
            new Term("C5", "Catastrophic", "(8, 9, 10, 10)"));

    static final Scale<Trapezoid> PROBABILITY = scale(
            new Term("P1", "Highly unlikely", "(0, 0, 1, 2)"),
            new Term("P2", "Unlikely", "(1, 2, 3, 4)"),
            new Term("P3", "Reasonably unlikely", "(3, 4, 5)"),
            new Term("P4", "Likely", "(4, 5, 6)"),
            new Term("P5", "Reasonably likely", "(5, 6, 7, 8)"),
            new Term("P6", "Highly likely", "(7, 8, 9)"),
            new Term("P7", "Definite", "(8, 9, 10, 10)"));

    static final Scale<Trapezoid> SAFETY = scale(
            new Term("S1", "Good", "(0, 0, 2, 4)"),
            new Term("S2", "Average", "(2, 4, 6)"),
            new Term("S3", "Fair", "(4, 6, 8)"),
            new Term("S4", "Poor", "(6, 8, 10, 10)"));

    private Shapes() {}

    private static Scale<Trapezoid> scale(Term... terms) {
        return Scale.of(List.of(terms), Shapes::shape, HINT);
    }

    /** The shape, if the text is a number or in brackets. Throws if it is off the scale or out of order. */
    static Optional<Trapezoid> shape(String text) {
        if (Values.isBracketed(text, "[]")) {
            return Optional.of(Trapezoid.of(Values.list(
                    text, x -> x.length == 2 && Values.rise(x, HIGHEST), "an interval [a, b], rising from 0 to 10")));
        }
        if (Values.isBracketed(text, "()", "{}")) {
            return Optional.of(Trapezoid.of(Values.list(
                    text,
                    x -> (x.length == 3 || x.length == 4) && Values.rise(x, HIGHEST),
                    "a triangle (a, b, c) or a trapezoid (a, b, c, d), rising from 0 to 10")));
        }
        return Values.numberWithin(text, 0, HIGHEST).map(number -> Trapezoid.of(number));
    }

    /** A belief for each term of the scale, if the text is like {@code Critical: 0.6, Catastrophic: 30%}. */
    static Optional<double[]> beliefs(String text, Scale<?> scale) {
        if (!text.contains(":") && !text.contains("=")) {
            return Optional.empty();
        }
        String list = Values.isBracketed(text, "{}", "()", "[]") ? text.substring(1, text.length() - 1) : text;
        double[] beliefs = new double[scale.terms().size()];
        Set<Integer> named = new HashSet<>();
        for (String part : BETWEEN_BELIEFS.split(list.strip(), 0)) {
            Matcher belief = BELIEF.matcher(part.strip());
            double degree = belief.matches() ? Values.number(belief.group(2)).orElse(-1) : -1;
            if (degree < 0) {
                throw new InvalidInputException(Names.quote(part.strip()) + " is not a term and a belief from 0 to 1");
            }
            int term = scale.position(belief.group(1));
            if (!named.add(term)) {
                throw new InvalidInputException("term " + Names.quote(belief.group(1)) + " is given two beliefs");
            }
            beliefs[term] = belief.group(3).isEmpty() ? degree : degree / 100;
        }
        double sum = Arrays.stream(beliefs).sum();
        if (sum > 1 + ROUNDING) {
            throw new InvalidInputException("the beliefs sum to " + Values.show(sum) + ", which is more than 1");
        }
        return Optional.of(beliefs);
    }

    /** Full belief in one term. */
    static double[] certain(int term, int terms) {
        double[] beliefs = new double[terms];
        beliefs[term] = 1;
        return beliefs;
    }
}
