package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The ends of a scale, which is mapped linearly onto 1 to 10.
 *
 * @param lettered whether its steps are letters, of which A counts as 1
 */
public record RatingScale(int best, int worst, boolean lettered) {
    static final RatingScale CLASSIC = new RatingScale(1, 10, false);
    static final RatingScale FIVE = new RatingScale(1, 5, false);

    private static final Pattern FLAG =
            Pattern.compile("(?i)(?:(.+)=)?\\s*(?:(\\d{1,3}) ?(?:-|–|to|\\.\\.) ?(\\d{1,3})|([a-z])-([a-z]))");

    /** Reads flags such as {@code 1-5}, {@code 5-1}, {@code severity=1-4} and {@code occurrence=A-E}. One for a rating beats one for all. */
    public static Map<ColumnRole, RatingScale> parse(List<String> flags) {
        Map<ColumnRole, RatingScale> scales = new EnumMap<>(ColumnRole.class);
        for (String text : flags.stream()
                .sorted(Comparator.comparing(flag -> flag.contains("=")))
                .toList()) {
            Matcher flag = FLAG.matcher(text.strip());
            RatingScale scale = !flag.matches()
                    ? new RatingScale(0, 0, false)
                    : flag.group(2) == null
                            ? new RatingScale(step(flag.group(4)), step(flag.group(5)), true)
                            : new RatingScale(Integer.parseInt(flag.group(2)), Integer.parseInt(flag.group(3)), false);
            if (scale.best == scale.worst
                    || (flag.group(1) != null
                            && !ColumnRole.named(flag.group(1).strip()).isRating())) {
                throw new InvalidInputException(
                        "--scale takes the best and the worst rating, such as 1-5, 5-1 or severity=1-4, not "
                                + Names.quote(text));
            }
            (flag.group(1) == null
                            ? ColumnRole.RATINGS
                            : List.of(ColumnRole.named(flag.group(1).strip())))
                    .forEach(role -> scales.put(role, scale));
        }
        return scales;
    }

    private static int step(String letter) {
        return Character.toUpperCase(letter.charAt(0)) - 'A' + 1;
    }

    /** The step of this scale that a cell holds, whether or not it lies between the ends. */
    OptionalDouble read(String text) {
        return lettered && text.matches("(?i)[a-z](?: ?[-–:=(.] ?\\p{L}.*)?")
                ? OptionalDouble.of(step(text))
                : RatingCell.number(text);
    }

    boolean holds(double step) {
        return step >= Math.min(best, worst) && step <= Math.max(best, worst);
    }

    double toClassic(double step) {
        return equals(CLASSIC) ? step : 1 + 9 * (step - best) / (worst - best);
    }

    @Override
    public String toString() {
        return lettered ? (char) ('A' + best - 1) + " to " + (char) ('A' + worst - 1) : best + " to " + worst;
    }
}
