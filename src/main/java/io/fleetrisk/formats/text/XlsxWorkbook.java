package io.fleetrisk.formats.text;

import static io.fleetrisk.formats.text.Workbook.guarded;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An Office Open XML workbook. */
final class XlsxWorkbook implements Workbook {
    private final byte[] bytes;
    private final List<String> parts;
    private final String name;
    private final ReadableWorkbook book;
    private final WorkbookNumbers numbers;
    private final List<org.dhatim.fastexcel.reader.Sheet> sheets;

    XlsxWorkbook(byte[] bytes, List<String> parts, String name) throws IOException {
        this.bytes = bytes;
        this.parts = parts;
        this.name = name;
        // Only the styles tell a date from a number, but small exporters write none.
        boolean styled =
                parts.stream().anyMatch(part -> part.toLowerCase(Locale.ROOT).contains("styles"));
        book = new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true));
        numbers = new WorkbookNumbers(book.isDate1904());
        sheets = book.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
    }

    @Override
    public List<String> titles() {
        return sheets.stream()
                .map(sheet -> requireNonNullElse(sheet.getName(), ""))
                .toList();
    }

    @Override
    public RowSource sheet(int index) {
        Stream<org.dhatim.fastexcel.reader.Row> stream = guarded(name, sheets.get(index)::openStream);
        // A row need not state its number.
        AtomicLong line = new AtomicLong();
        Iterator<Row> rows = stream.map(row -> Row.of(
                        line.updateAndGet(last -> Math.max(last + 1, row.getRowNum())),
                        row.stream().map(this::text).toList()))
                .iterator();
        return new RowSource() {
            @Override
            public @Nullable Row read() {
                return guarded(name, rows::hasNext) ? guarded(name, rows::next) : null;
            }

            @Override
            public void close() {
                stream.close();
            }
        };
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return numbers.text(
                    number.doubleValue(), requireNonNullElse(cell.getDataFormatId(), 0), cell.getDataFormatString());
        }
        if (cell.getValue() != null) {
            return cell.getValue().toString();
        }
        // A formula that was never calculated must not pass for an empty cell.
        return cell.getFormula() != null ? "=" + cell.getFormula() : requireNonNullElse(cell.getRawValue(), "");
    }

    /** The library does not give them. */
    @Override
    public Merges merges(int index) {
        return guarded(name, () -> {
            Merges merges = new Merges(name);
            XMLStreamReader xml = Xml.open(bytes, partOf(sheets.get(index).getId()));
            while (Xml.nextElement(xml)) {
                if (xml.getLocalName().equals("mergeCell")) {
                    CellRangeAddress range = CellRangeAddress.valueOf(Xml.attribute(xml, "ref"));
                    merges.add(range.getFirstColumn(), range.getFirstRow() + 1L, range.getLastRow() + 1L);
                }
            }
            return merges;
        });
    }

    private String partOf(String relationship) throws IOException, XMLStreamException {
        XMLStreamReader xml = Xml.open(bytes, partMatching(".*workbook[^/]*\\.xml\\.rels"));
        while (Xml.nextElement(xml)) {
            if (Xml.attribute(xml, "Id").equals(relationship)) {
                return partMatching(
                        "(?:.*/)?" + Pattern.quote(Xml.attribute(xml, "Target").replaceFirst("^[./]+", "")));
            }
        }
        throw new IOException("a sheet has no part");
    }

    private String partMatching(String pattern) {
        return parts.stream()
                .filter(part -> part.matches("(?i)" + pattern))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        try {
            book.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
