package io.fleetrisk.formats.columns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Whether ratings are from before or after the actions, in the order in which a set is preferred. */
public enum Stage {
    BEFORE,
    UNSTATED,
    AFTER;

    /** What a heading says. What it says of its scale, as in {@code (10 = not found before failure)}, does not count. */
    public static Stage of(String heading) {
        String text = heading.replaceFirst("(?s)\\d\\s*=.*", "");
        if (WordTable.HEADINGS.occursIn("before", text)) {
            return BEFORE;
        }
        return WordTable.HEADINGS.occursIn("after", text) ? AFTER : UNSTATED;
    }

    /** Folded words less those that name a stage, as {@code before} and {@code post mitigation} do. */
    static List<String> without(List<String> words) {
        List<String> rest = new ArrayList<>(words);
        for (String key : List.of("before", "now", "after")) {
            for (WordTable.Entry entry : WordTable.HEADINGS.entries(key)) {
                int at = Collections.indexOfSubList(rest, entry.words());
                if (at >= 0) {
                    rest.subList(at, at + entry.words().size()).clear();
                    while (at < rest.size()
                            && WordTable.HEADINGS.has("stage-of", rest.get(at).replaceFirst("s$", ""))) {
                        rest.remove(at);
                    }
                }
            }
        }
        return rest;
    }
}
