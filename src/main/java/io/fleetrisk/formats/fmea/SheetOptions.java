package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.formats.columns.ColumnRole;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a sheet does not say about itself.
 *
 * @param title the workbook's sheet to read; if absent, the first that is an FMEA sheet
 * @param scales for the ratings whose scale the user has given
 */
public record SheetOptions(
        @Nullable String title,
        ColumnChoices columns,
        Map<ColumnRole, RatingScale> scales,
        @Nullable Charset encoding) {
    public static final SheetOptions NONE = new SheetOptions(null, ColumnChoices.NONE, Map.of(), null);
}
