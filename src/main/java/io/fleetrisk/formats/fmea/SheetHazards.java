package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.HazardNotes;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the failures of a sheet their ids, names and notes. */
final class SheetHazards {
    private SheetHazards() {}

    static List<Hazard> plain(List<FailureLine> failures) {
        return hazards(failures, line -> List.of(line.failure()), line -> HazardNotes.NONE);
    }

    /** The equipment goes before a name, so only the failures of one item need telling apart. */
    static List<Hazard> described(List<FailureLine> failures) {
        return hazards(
                failures,
                line -> List.of(line.failure(), line.equipment()),
                line -> new HazardNotes(
                        note(List.of(line.equipment()), Limits.TEXT_LENGTH),
                        note(line.texts(ColumnRole.EFFECT), Limits.NOTE_LENGTH),
                        note(line.texts(ColumnRole.CAUSE), Limits.NOTE_LENGTH),
                        note(line.texts(ColumnRole.CONTROLS), Limits.NOTE_LENGTH),
                        note(line.texts(ColumnRole.ACTION), Limits.NOTE_LENGTH)));
    }

    private static List<Hazard> hazards(
            List<FailureLine> failures,
            Function<FailureLine, List<String>> shown,
            Function<FailureLine, HazardNotes> notes) {
        Map<List<String>, List<FailureLine>> namesakes = failures.stream().collect(Collectors.groupingBy(shown));
        Set<String> taken = new HashSet<>();
        List<Hazard> hazards = new ArrayList<>();
        for (FailureLine line : failures) {
            String id = Labels.unique(
                    Labels.toId(line.text(ColumnRole.ID).replace(',', '.'), "FM" + (hazards.size() + 1)), taken);
            String name = name(line, namesakes.getOrDefault(shown.apply(line), List.of()));
            hazards.add(new Hazard(id, name, null, null, null, null, List.of(), null, notes.apply(line)));
        }
        return hazards;
    }

    /** The failure mode, with whatever tells it from its namesakes. */
    private static String name(FailureLine line, List<FailureLine> namesakes) {
        String details = Stream.<Function<FailureLine, String>>of(
                        own -> own.texts(ColumnRole.ITEM).stream().findFirst().orElse(""),
                        FailureLine::equipment,
                        own -> own.text(ColumnRole.CAUSE),
                        own -> own.text(ColumnRole.EFFECT))
                .filter(detail -> namesakes.stream()
                        .limit(Limits.HAZARDS)
                        .anyMatch(other -> !detail.apply(other).equals(detail.apply(line))))
                .map(detail -> detail.apply(line))
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(Collectors.joining("; "));
        return shortened(line.failure() + (details.isEmpty() ? "" : " (" + details + ")"), Limits.TEXT_LENGTH);
    }

    private static @Nullable String note(List<String> texts, int length) {
        String text = Names.printable(String.join("; ", texts)).strip();
        return text.isEmpty() ? null : shortened(text, length);
    }

    static String shortened(String text, int length) {
        return text.length() <= length ? text : text.substring(0, text.offsetByCodePoints(length - 2, -1)) + "…";
    }
}
