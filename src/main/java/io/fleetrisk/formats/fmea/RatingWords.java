package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The steps, from 0 to 4, of the words in one column of ratings. */
final class RatingWords {
    private static final List<String> CODES = List.of("R", "L", "M", "H", "VH");
    private static final List<String> DETECTION_CODES = List.of("VH", "H", "M", "L", "VL");
    private static final int MIDDLE = 2;
    private static final int WORST = 4;

    private final Match match;
    private final List<String> cells;
    private final boolean hidden;

    /** The column's folded words, by their step in the table. */
    private final Map<Integer, Set<String>> steps;

    RatingWords(Match match, List<String> cells) {
        this.match = match;
        this.cells = cells;
        hidden = match.fit().role() == ColumnRole.DETECTION && WordTable.HEADINGS.occursIn("hidden", match.heading());
        steps = cells.stream()
                .collect(Collectors.groupingBy(this::listed, Collectors.mapping(Labels::fold, Collectors.toSet())));
    }

    private int listed(String word) {
        return WordTable.CELLS.group(match.fit().role().toString(), word);
    }

    /** Whether a high rating is the worst of a detection, as it is under {@code Difficulty of detection}. */
    boolean isHidden() {
        return hidden;
    }

    /** Its step, or -1. */
    int step(String word) {
        int step = listed(word);
        if (step < 0) {
            List<String> codes =
                    match.fit().role() != ColumnRole.DETECTION ? CODES : hidden ? DETECTION_CODES : List.of();
            step = codes.indexOf(word.toUpperCase(Locale.ROOT));
        } else if (WordTable.CELLS.has("stronger", word)
                && !steps.containsKey(step + 1)
                && steps.getOrDefault(step, Set.of()).stream()
                        .anyMatch(other -> !WordTable.CELLS.has("stronger", other))) {
            step++;
        }
        return hidden && step >= 0 && !word.matches("(?i).*(?:easy|hard|difficult)") ? WORST - step : step;
    }

    /** Different words that have one step, though their author may have meant an order. */
    List<String> ties() {
        return cells.stream()
                .filter(word -> listed(word) >= 0 && step(word) != MIDDLE)
                .collect(Collectors.groupingBy(
                        this::step,
                        TreeMap::new,
                        Collectors.mapping(
                                word -> Names.quote(word.toLowerCase(Locale.ROOT)),
                                Collectors.toCollection(TreeSet::new))))
                .values()
                .stream()
                .filter(words -> words.size() > 1)
                .map(words -> String.join(" and ", words))
                .toList();
    }

    /** Throws where cells such as {@code 1 - Catastrophic} show that the numbers run against the scale. A high detection may be either end. */
    void requireInOrder(RatingScale scale) {
        NavigableMap<Double, String> worded = new TreeMap<>();
        for (String cell : cells) {
            if (match.fit().role() != ColumnRole.DETECTION && listed(cell.replaceAll("\\P{L}", "")) >= 0) {
                RatingCell.number(cell).ifPresent(number -> worded.put(scale.toClassic(number), cell));
            }
        }
        if (worded.isEmpty()) {
            return;
        }
        int best = listed(worded.firstEntry().getValue().replaceAll("\\P{L}", ""));
        int worst = listed(worded.lastEntry().getValue().replaceAll("\\P{L}", ""));
        if (best > worst || (worded.firstKey() == 1 && best == WORST)) {
            throw new InvalidInputException(
                    match.describe() + " has " + Names.quote(worded.firstEntry().getValue())
                            + ", so its lowest number seems to be the worst. Give the best and then the worst, as in --scale "
                            + match.fit().role() + "=4-1");
        }
    }
}
