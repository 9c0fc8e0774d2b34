package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.Headings;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.model.InvalidInputException;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The scale that a heading states, as in {@code Severity (1-5)} and {@code Detection (10 = certain to detect)}. */
final class StatedScale {
    private static final Pattern RANGE = Pattern.compile(
            "(?<![\\d.=-])(?:([01]) ?(?:-|–|to|\\.\\.\\.?|bis|à|a) ?(\\d{1,3})|(\\d{1,2}) ?(?:-|–|to) ?([01]))(?![\\d-])");
    private static final Pattern END =
            Pattern.compile("(?<![\\d.])(\\d{1,3}) ?(?:=|:| is | being |[-–](?= ?\\p{L}))([^,;()\\[\\]\\d]+)");

    /** As {@code worst = 1} and {@code 1 highest}. These count only with a known word. */
    private static final List<Pattern> LOOSE_ENDS = List.of(
            Pattern.compile("(?<=[(\\[,;] ?)(?<meaning>[\\p{L} ]{1,40}) ?[=:] ?(?<step>\\d{1,3})(?! ?(?:[-–=\\d]|to))"),
            Pattern.compile("(?<![\\d.]|\\d ?(?:-|–|to) ?)(?<step>\\d{1,3}) (?!to )(?<meaning>[\\p{L} ]{1,40})"));

    private static final List<String> ENDS = List.of("worst", "best", "much", "little");

    private StatedScale() {}

    /**
     * The scale, if the heading says anything of it.
     *
     * @param top the highest rating, should the heading give only a direction
     * @throws InvalidInputException if its direction cannot be told
     */
    static Optional<RatingScale> of(Match match, int top) {
        ColumnRole role = match.fit().role();
        String text = match.heading()
                + match.column().groups().stream()
                        .limit(1)
                        .filter(group -> !match.heading().contains(group))
                        .filter(group -> group.matches("(?i).*(?:scale|rating|score|ranking).*")
                                || Headings.inSheet(group).stream().anyMatch(fit -> fit.role() == role))
                        .map(group -> " " + group)
                        .findFirst()
                        .orElse("");
        Matcher range = RANGE.matcher(text);
        boolean ranged = range.find();
        NavigableMap<Integer, String> ends = new TreeMap<>();
        END.matcher(text).results().forEach(end -> ends.put(Integer.valueOf(end.group(1)), end.group(2)));
        for (Pattern pattern : LOOSE_ENDS) {
            for (Matcher end = pattern.matcher(text); end.find(); ) {
                String meaning = end.group("meaning");
                if (ENDS.stream().anyMatch(key -> WordTable.CELLS.occursIn(key, meaning))) {
                    ends.putIfAbsent(Integer.valueOf(end.group("step")), meaning);
                }
            }
        }
        if (ends.isEmpty() && WordTable.CELLS.occursIn("reversed", text)) {
            throw unclear(match);
        }
        if (!ranged && ends.isEmpty()) {
            return Optional.empty();
        }
        int low = ranged ? number(range, 1, 4) : Math.min(1, ends.firstKey());
        int high = ranged ? number(range, 2, 3) : ends.lastKey() > 1 ? ends.lastKey() : top;
        Set<Boolean> rising = new HashSet<>();
        ends.forEach((step, meaning) -> {
            if (step == low || step == high) {
                isWorst(role, meaning, step == high).ifPresent(worst -> rising.add(worst == (step == high)));
            }
        });
        // An unknown word for the top alone does not turn a severity or an occurrence round.
        if (high <= low
                || rising.size() > 1
                || (rising.isEmpty()
                        && !ends.isEmpty()
                        && (role == ColumnRole.DETECTION || !ends.containsKey(high) || ends.containsKey(low)))) {
            throw unclear(match);
        }
        return Optional.of(
                rising.contains(false) ? new RatingScale(high, low, false) : new RatingScale(low, high, false));
    }

    private static int number(Matcher range, int group, int otherwise) {
        return Integer.parseInt(range.group(range.group(group) == null ? otherwise : group));
    }

    /** A high detection may be a high chance of it or a high rating, but one that is certain is the best. */
    private static Optional<Boolean> isWorst(ColumnRole role, String meaning, boolean isTop) {
        boolean negated = meaning.matches("(?i)\\s*(?:not|least|less) .*") && !WordTable.CELLS.starts("worst", meaning);
        for (String key : ENDS) {
            if (WordTable.CELLS.occursIn(key, meaning)) {
                boolean ofAmount = key.equals("much") || key.equals("little");
                if (ofAmount && role == ColumnRole.DETECTION && meaning.matches("(?i).*(?:high|low).*")) {
                    // "10 = low" cannot be said of the rating itself.
                    return meaning.matches(isTop ? "(?i)\\s*(?:very )?low\\W*" : "(?i)\\s*(?:very )?high\\W*")
                            ? Optional.of(isTop)
                            : Optional.empty();
                }
                boolean worst = ofAmount ? key.equals("much") != (role == ColumnRole.DETECTION) : key.equals("worst");
                return Optional.of(worst != (negated && !key.equals("little")));
            }
        }
        return Optional.empty();
    }

    private static InvalidInputException unclear(Match match) {
        ColumnRole role = match.fit().role();
        return new InvalidInputException(match.describe()
                + " does not make plain which end of its scale is the worst. Give the best and then the worst,"
                + " as in --scale " + role + "=1-10 or --scale " + role + "=10-1");
    }
}
