package io.fleetrisk.methods.fmea;

import io.fleetrisk.fuzzy.IntuitionisticValue;
import io.fleetrisk.methods.shared.IntuitionisticForm;
import io.fleetrisk.methods.shared.Scale;
import io.fleetrisk.methods.shared.Values;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Term;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The terms of Tables 1 to 3. */
final class FmeaScales {
    private static final String HINT = "a number from 1 to 10, or <mu, nu>";

    private static final Scale<FmeaRating> OCCURRENCE = scale(List.of(
            new Term("R", "Remote", "<0.1, 0.8>"),
            new Term("L", "Low", "<0.3, 0.6>"),
            new Term("M", "Moderate", "<0.45, 0.45>"),
            new Term("H", "High", "<0.6, 0.3>"),
            new Term("VH", "Very high", "<0.8, 0.1>")));

    private static final Scale<FmeaRating> SEVERITY = scale(List.of(
            new Term("I3", "Incident III", "<0.1, 0.8>"),
            new Term("I2", "Incident II", "<0.3, 0.6>"),
            new Term("I1", "Incident I", "<0.45, 0.45>"),
            new Term("C2", "Serious casualty", "<0.6, 0.3>"),
            new Term("C1", "Very serious casualty", "<0.8, 0.1>")));

    private static final Scale<FmeaRating> DETECTION_AS_PRINTED = scale(List.of(
            new Term("VR", "Very remote", "<0.1, 0.8>"),
            new Term("VL", "Very low", "<0.2, 0.7>"),
            new Term("L", "Low", "<0.3, 0.6>"),
            new Term("ML", "Moderately low", "<0.4, 0.5>"),
            new Term("M", "Moderate", "<0.45, 0.45>"),
            new Term("MH", "Moderately high", "<0.5, 0.4>"),
            new Term("H", "High", "<0.6, 0.3>"),
            new Term("VH", "Very high", "<0.7, 0.2>"),
            new Term("AC", "Almost certain", "<0.8, 0.1>")));

    /** A failure that is hard to detect is the greater risk, so μ and ν change places. */
    private static final Scale<FmeaRating> DETECTION = scale(DETECTION_AS_PRINTED.terms().stream()
            .map(term -> {
                IntuitionisticValue value =
                        DETECTION_AS_PRINTED.read(term.code()).value();
                return new Term(term.code(), term.name(), "<" + value.nu() + ", " + value.mu() + ">");
            })
            .toList());

    private FmeaScales() {}

    /** A scale for each criterion. */
    static List<Scale<FmeaRating>> of(Assessment assessment) {
        boolean asPrinted = IntuitionisticFmea.DETECTION.in(assessment).equals("as-printed");
        return assessment.criteria().stream()
                .map(criterion ->
                        table(criterion, asPrinted).replacedFor(criterion).taking(text -> read(text, true), HINT))
                .toList();
    }

    static boolean isOccurrence(Criterion criterion) {
        return is(criterion, "O", "Occurrence");
    }

    static boolean isSeverity(Criterion criterion) {
        return is(criterion, "S", "Severity");
    }

    /** The letter of a usual criterion, so that a rating of severity is not headed like a hazard's severity; else its id. */
    static String heading(Criterion criterion) {
        boolean usual = isSeverity(criterion) || isOccurrence(criterion) || is(criterion, "D", "Detection");
        return usual ? criterion.id().substring(0, 1).toUpperCase(Locale.ROOT) : criterion.id();
    }

    private static Scale<FmeaRating> table(Criterion criterion, boolean asPrinted) {
        if (isSeverity(criterion)) {
            return SEVERITY;
        }
        if (is(criterion, "D", "Detection")) {
            return asPrinted ? DETECTION_AS_PRINTED : DETECTION;
        }
        if (isOccurrence(criterion)
                || criterion.likelihood()
                || !criterion.terms().isEmpty()) {
            return OCCURRENCE;
        }
        throw new InvalidInputException(
                "criterion " + criterion.id() + ": if-fmea has scales for O, S and D; any other needs its own terms");
    }

    private static boolean is(Criterion criterion, String letter, String word) {
        return criterion.id().equalsIgnoreCase(letter) || criterion.id().equalsIgnoreCase(word);
    }

    private static Scale<FmeaRating> scale(List<Term> terms) {
        return Scale.of(terms, text -> read(text, false), HINT);
    }

    private static Optional<FmeaRating> read(String text, boolean ownHesitancy) {
        return Values.numberWithin(text, 1, FmeaRating.WORST)
                .map(FmeaRating::classic)
                .or(() -> IntuitionisticForm.read(text).map(value -> new FmeaRating(value, ownHesitancy)));
    }
}
