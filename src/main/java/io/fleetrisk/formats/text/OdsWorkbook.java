package io.fleetrisk.formats.text;

import static io.fleetrisk.formats.text.Workbook.guarded;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * An OpenDocument spreadsheet, streamed from its XML. The format repeats rows and cells by a count, so a reader that builds the whole
 * sheet can be made to fill any heap by a file of a kilobyte.
 */
final class OdsWorkbook implements Workbook {
    static final String CONTENT = "content.xml";

    private static final int COLUMNS = 16_384;
    private static final int LINES = 1 << 20;

    private final byte[] bytes;
    private final String name;
    private final List<String> titles = new ArrayList<>();
    /** The place of each visible table among them all. */
    private final List<Integer> places = new ArrayList<>();

    private final List<Merges> merges = new ArrayList<>();

    OdsWorkbook(byte[] bytes, String name) throws IOException, XMLStreamException {
        this.bytes = bytes;
        this.name = name;
        Set<String> hiddenStyles = new HashSet<>();
        String style = "";
        int place = 0;
        XMLStreamReader xml = Xml.open(bytes, CONTENT);
        while (Xml.nextElement(xml)) {
            if (xml.getLocalName().equals("style")) {
                style = Xml.attribute(xml, "name");
            } else if (xml.getLocalName().equals("table-properties")
                    && Xml.attribute(xml, "display").equals("false")) {
                hiddenStyles.add(style);
            } else if (xml.getLocalName().equals("table")) {
                WorkbookLimits.requireSheets(++place, name);
                if (!hiddenStyles.contains(Xml.attribute(xml, "style-name"))) {
                    titles.add(Xml.attribute(xml, "name"));
                    places.add(place);
                    merges.add(new Merges(name));
                }
                Xml.skip(xml);
            }
        }
    }

    @Override
    public List<String> titles() {
        return titles;
    }

    /** They are known once the sheet has been read. */
    @Override
    public Merges merges(int index) {
        return merges.get(index);
    }

    @Override
    public RowSource sheet(int index) {
        return guarded(name, () -> {
            XMLStreamReader xml = Xml.open(bytes, CONTENT);
            for (int place = 0; Xml.nextElement(xml); ) {
                if (xml.getLocalName().equals("table") && ++place == places.get(index)) {
                    break;
                } else if (xml.getLocalName().equals("table")) {
                    Xml.skip(xml);
                }
            }
            return new Table(xml, merges.get(index));
        });
    }

    private final class Table implements RowSource {
        private final XMLStreamReader xml;
        private final Merges merged;
        private List<String> cells = List.of();
        private long line;
        private int repeats;
        private long unpacked;
        /** Rows may stand in groups. */
        private int depth = 1;

        Table(XMLStreamReader xml, Merges merged) {
            this.xml = xml;
            this.merged = merged;
        }

        @Override
        public @Nullable Row read() {
            if (!guarded(name, this::findRow)) {
                return null;
            }
            repeats--;
            return Row.of(++line, cells);
        }

        private boolean findRow() throws IOException, XMLStreamException {
            while (repeats == 0 && depth > 0) {
                if (!Xml.nextChild(xml)) {
                    depth--;
                } else if (xml.getLocalName().equals("table-row")) {
                    int count = count("number-rows-repeated", LINES);
                    cells = cells(count);
                    repeats = cells.isEmpty() ? 0 : count;
                    line += count - repeats;
                } else if (xml.getLocalName().contains("row")) {
                    depth++;
                } else {
                    Xml.skip(xml);
                }
            }
            return repeats > 0;
        }

        private List<String> cells(int rows) throws IOException, XMLStreamException {
            List<String> found = new ArrayList<>();
            long size = 0;
            for (long column = 0; Xml.nextChild(xml); ) {
                int count = count("number-columns-repeated", COLUMNS);
                // A cell that a merge covers keeps what it held before, unseen.
                boolean covered = !xml.getLocalName().equals("table-cell");
                merged.add((int) column, line + 1, line + count("number-rows-spanned", LINES));
                String text = text();
                if (!covered && !text.isEmpty()) {
                    if (column + count > COLUMNS) {
                        throw new IOException("a cell lies past the last column");
                    }
                    size += column - found.size() + count * (text.length() + 1L);
                    WorkbookLimits.requireHeld(size, name);
                    found.addAll(Collections.nCopies((int) column - found.size(), ""));
                    found.addAll(Collections.nCopies(count, text));
                }
                column += count;
            }
            unpacked += size * rows;
            WorkbookLimits.requireUnpacked(unpacked, name);
            return found;
        }

        private int count(String attribute, int most) {
            String text = Xml.attribute(xml, attribute);
            return text.isEmpty() ? 1 : (int) Math.max(1, Math.min(Long.parseLong(text), 16L * most));
        }

        private String text() throws XMLStreamException {
            String number = Xml.attribute(xml, "value");
            String date = Xml.attribute(xml, "date-value");
            String time = Xml.attribute(xml, "time-value");
            String truth = Xml.attribute(xml, "boolean-value");
            String formula = Xml.attribute(xml, "formula");
            boolean calculated = !Xml.attribute(xml, "value-type").isEmpty();
            StringJoiner shown = new StringJoiner("\n");
            boolean hasParagraph = false;
            while (Xml.nextChild(xml)) {
                if (xml.getLocalName().equals("p")) {
                    shown.add(paragraph());
                    hasParagraph = true;
                } else {
                    Xml.skip(xml);
                }
            }
            if (!number.isEmpty() && !shown.toString().matches("#[A-Z].*|Err:.*")) {
                return Numbers.format(Double.parseDouble(number));
            } else if (!date.isEmpty()) {
                return date.contains("T") ? date : date + "T00:00:00";
            } else if (!time.isEmpty() && Duration.parse(time).toDays() == 0) {
                return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(Duration.parse(time)));
            } else if (!truth.isEmpty()) {
                return truth;
            }
            // A formula that was never calculated must not pass for an empty cell.
            return calculated || hasParagraph ? shown.toString() : formula.replaceFirst("^\\w+:", "");
        }

        private String paragraph() throws XMLStreamException {
            StringBuilder text = new StringBuilder();
            for (int event = xml.next(); event != XMLStreamReader.END_ELEMENT; event = xml.next()) {
                if (event == XMLStreamReader.START_ELEMENT) {
                    text.append(xml.getLocalName().matches("s|tab|line-break") ? " " : "")
                            .append(paragraph());
                } else if (xml.isCharacters()) {
                    text.append(xml.getText());
                }
            }
            return text.toString();
        }

        @Override
        public void close() {}
    }
}
