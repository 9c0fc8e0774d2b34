package io.fleetrisk.formats.report;

import org.apache.commons.text.StringEscapeUtils;

/** HTML or SVG under construction. Templates are ours; all that fills them is escaped, so users' text stays text. */
final class Markup {
    private final StringBuilder html = new StringBuilder();

    /** Appends the template with each {@code {}} filled in turn: by other markup as it is, by anything else as text. */
    Markup add(String template, Object... values) {
        String[] parts = template.split("\\{}", -1);
        for (int i = 0; i < parts.length; i++) {
            html.append(parts[i]);
            if (i < parts.length - 1) {
                html.append(values[i] instanceof Markup nested ? nested.html : escape(values[i]));
            }
        }
        return this;
    }

    private static String escape(Object value) {
        return StringEscapeUtils.escapeXml10(CellText.show(value));
    }

    @Override
    public String toString() {
        return html.toString();
    }
}
