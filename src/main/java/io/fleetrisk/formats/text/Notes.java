package io.fleetrisk.formats.text;

import io.fleetrisk.model.Names;
import java.util.List;

/** What readers say of their input. A note tells what was inferred; a warning is a note that the result may not be what was meant. */
public final class Notes {
    private static final String WARNING = "warning: ";

    private Notes() {}

    public static String warning(String text) {
        return WARNING + text;
    }

    /** The texts of those that are warnings. */
    public static List<String> warnings(List<String> notes) {
        return notes.stream()
                .filter(note -> note.startsWith(WARNING))
                .map(note -> note.substring(WARNING.length()))
                .toList();
    }

    /** As a command prints it. */
    public static String line(String note) {
        return Names.printable(note.startsWith(WARNING) ? note : "note: " + note);
    }

    /** The first of some items, and how many more there are. */
    public static String some(List<String> items) {
        int named = Math.min(items.size(), 12);
        return String.join(", ", items.subList(0, named))
                + (named < items.size() ? " and " + (items.size() - named) + " more" : "");
    }
}
