package io.fleetrisk.formats.text;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The visible sheets of an xlsx file, with each cell as the text that a CSV file would hold, and dates in ISO 8601. */
final class Workbook implements AutoCloseable {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].|(?i:general)");
    private static final Pattern DATE_PARTS = Pattern.compile("(?i)[dmyhs]");
    private static final double LAST_DAY = 2_958_465;

    private final ReadableWorkbook book;
    private final String name;
    private final List<org.dhatim.fastexcel.reader.Sheet> sheets;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    private Workbook(ReadableWorkbook book, String name) {
        this.book = book;
        this.name = name;
        sheets = book.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        if (sheets.isEmpty()) {
            throw new InvalidInputException(name + ": the workbook has no visible sheet");
        }
    }

    /** Whether the stream, which is left where it was, holds a workbook. */
    static boolean startsAt(BufferedInputStream in, String name) throws IOException {
        String start = HexFormat.of().formatHex(TextFiles.peek(in, 4));
        if (start.equals("d0cf11e0")) {
            throw new InvalidInputException(
                    name + ": this is an old .xls workbook, or one with a password; save it as plain .xlsx or CSV");
        }
        return start.equals("504b0304");
    }

    static Workbook read(InputStream in, String name) {
        return guarded(name, () -> {
            try (in) {
                byte[] bytes = in.readNBytes(WorkbookLimits.PACKED + 1);
                // Only the styles tell a date from a number, but small exporters write none.
                boolean styled = WorkbookLimits.check(bytes, name).stream()
                        .anyMatch(part -> part.toLowerCase(Locale.ROOT).contains("styles"));
                return new Workbook(
                        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true)), name);
            }
        });
    }

    List<String> titles() {
        return sheets.stream()
                .map(sheet -> requireNonNullElse(sheet.getName(), ""))
                .toList();
    }

    RowSource sheet(int index) {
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
            double value = number.doubleValue();
            return isDate(cell) && value >= 0 && value <= LAST_DAY ? date(value) : Numbers.format(value);
        }
        if (cell.getValue() != null) {
            return cell.getValue().toString();
        }
        // A formula that was never calculated must not pass for an empty cell.
        return cell.getFormula() != null ? "=" + cell.getFormula() : requireNonNullElse(cell.getRawValue(), "");
    }

    private boolean isDate(Cell cell) {
        int id = requireNonNullElse(cell.getDataFormatId(), 0);
        // ECMA-376 reserves these ids for dates and times, some of them in East Asian locales.
        if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)) {
            return true;
        }
        return dateFormats.computeIfAbsent(
                requireNonNullElse(cell.getDataFormatString(), ""),
                format -> format.length() < 256
                        && DATE_PARTS
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }

    private String date(double days) {
        LocalDateTime epoch =
                book.isDate1904() ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
        LocalDateTime time = epoch.plus(Duration.ofMillis(Math.round(days * 86_400_000)));
        return (days < 1 ? DateTimeFormatter.ISO_LOCAL_TIME : DateTimeFormatter.ISO_LOCAL_DATE_TIME).format(time);
    }

    private interface Step<T> {
        T run() throws IOException;
    }

    /** The library reports a damaged file by whatever exception the damage leads to. */
    private static <T> T guarded(String name, Step<T> step) {
        try {
            return step.run();
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InvalidInputException(
                    name + ": this is not an xlsx workbook, or it is damaged; save it again as .xlsx or CSV", e);
        }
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
