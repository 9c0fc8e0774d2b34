package io.fleetrisk.cli;

import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.formats.text.Decoding;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a sheet or a log is laid out. */
final class LayoutOptions {
    @Option(
            names = "--column",
            paramLabel = "ROLE=COLUMN",
            description = {
                "A column's role, by its letter or heading, or 'none'. Repeatable.",
                "In a sheet: mode, severity, occurrence, detection, id, item, effect, cause, controls, action, expert, rpn.",
                "In a log: time, date, end, vessel, signal, value, unit, quality, valid, status, kind, source."
            })
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "That of text which is not Unicode, such as windows-1250.")
    private @Nullable String encoding;

    ColumnChoices columns() {
        return ColumnChoices.parse(columns);
    }

    @Nullable
    Charset encoding() {
        return encoding == null ? null : Decoding.named(encoding);
    }
}
