package io.fleetrisk.formats.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Level;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the HTML reports share: a head with the style in it, and tables. */
final class HtmlPage {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{}</title>
            <style>{}</style></head><body>
            <svg class="patterns" aria-hidden="true"><pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse"
             patternTransform="rotate(45)"><rect width="2.5" height="5" fill="#fff" opacity=".75"/></pattern></svg>
            """;

    private HtmlPage() {}

    static Markup start(String title) {
        return new Markup().add(HEAD, title, style());
    }

    private static Markup style() {
        try (InputStream css = requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
            return new Markup().add(new String(css.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Markup grid(Table table) {
        Markup page = new Markup();
        List<String> alignments = IntStream.range(0, table.columns().size())
                .mapToObj(column -> CellText.isNumeric(table, column) ? "number" : "text")
                .toList();

        page.add("<div class='scroll'><table class='{}'><thead><tr>", table.id());
        for (int column = 0; column < alignments.size(); column++) {
            page.add(
                    "<th scope='col' class='{}'>{}</th>",
                    alignments.get(column),
                    table.columns().get(column));
        }
        page.add("</tr></thead><tbody>\n");
        for (List<Object> row : table.rows()) {
            page.add("<tr>");
            for (int column = 0; column < row.size(); column++) {
                Object cell = row.get(column);
                page.add(
                        "<td class='{}'>{}</td>",
                        alignments.get(column),
                        isLevel(table, column, cell)
                                ? new Markup().add("<span class='level {}'>{}</span>", cell, cell)
                                : cell);
            }
            page.add("</tr>\n");
        }
        page.add("</tbody></table></div>\n");
        return page;
    }

    private static boolean isLevel(Table table, int column, Object cell) {
        return List.of("ranking", "unrated").contains(table.id())
                && List.of("Level", "Severity").contains(table.columns().get(column))
                && Stream.of(Level.values()).anyMatch(level -> level.toString().equals(cell));
    }
}
