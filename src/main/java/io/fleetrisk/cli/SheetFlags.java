package io.fleetrisk.cli;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.fmea.RatingScale;
import io.fleetrisk.formats.fmea.SheetOptions;
import io.fleetrisk.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what an FMEA sheet does not say about itself. */
final class SheetFlags {
    @Option(names = "--sheet", paramLabel = "TITLE", description = "Which sheet of an FMEA workbook to read.")
    private @Nullable String title;

    @Option(
            names = "--scale",
            paramLabel = "BEST-WORST",
            description = "The sheet's scale, such as 1-5, 5-1 or severity=1-4. Repeatable.")
    private List<String> scales = new ArrayList<>();

    SheetOptions with(LayoutOptions layout) {
        return new SheetOptions(title, layout.columns(), RatingScale.parse(scales), layout.encoding());
    }

    /** Throws if a flag has been given that only an FMEA sheet takes. */
    void requireNone(LayoutOptions layout, String why) {
        layout.columns().requireNone(ColumnRole.OF_SHEETS, why);
        if (!scales.isEmpty()) {
            throw new InvalidInputException("--scale " + why);
        }
    }

    boolean namesSheet() {
        return title != null;
    }
}
