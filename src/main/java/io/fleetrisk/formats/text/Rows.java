package io.fleetrisk.formats.text;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;

/**
 * The rows of a text table or a workbook, streamed in constant memory. Empty rows are skipped. The content decides the format,
 * not the name. Every fault is an {@link InvalidInputException} that names its place.
 */
public final class Rows implements Iterator<Row>, AutoCloseable {
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_CELLS = 20_000;

    private final RowSource source;
    private final String name;
    private final Runnable release;
    private final Deque<Row> ahead = new ArrayDeque<>();
    private final Numbers numbers;

    Rows(RowSource source, String name, Runnable release) {
        this.source = source;
        this.name = name;
        this.release = release;
        int cells = 0;
        while (ahead.size() < SAMPLE_ROWS && cells < SAMPLE_CELLS && readAhead()) {
            cells += ahead.getLast().width()
                    + String.join("", ahead.getLast().cells()).length() / 100;
        }
        // Spreadsheets write semicolons where the comma is the decimal mark. A workbook's numbers always have points.
        numbers = source instanceof DelimitedText csv
                ? Numbers.shownBy(
                        List.copyOf(ahead),
                        csv.delimiter() == ';' && hasDecimalCommas() ? Numbers.COMMA : Numbers.UNKNOWN)
                : Numbers.UNKNOWN;
    }

    private boolean hasDecimalCommas() {
        return ahead.stream().flatMap(row -> row.cells().stream()).anyMatch(cell -> cell.matches("[+-]?\\d+,\\d+"));
    }

    /** Opens a file; of a workbook, the first visible sheet. {@code notes} is told of guesses and of sheets left unread. */
    public static Rows open(Path file, Consumer<String> notes) {
        return open(TextFiles.open(file), file.toString(), Decoding.inferring(notes));
    }

    /** As for a file, on a stream that is closed with the rows. {@code name} is what messages call it. */
    public static Rows open(InputStream bytes, String name, Decoding decoding) {
        BufferedInputStream in = new BufferedInputStream(bytes);
        try {
            return Workbook.startsAt(in)
                    ? firstSheet(Workbook.read(in, name), name, decoding.notes())
                    : new Rows(new DelimitedText(TextFiles.decode(in, name, decoding), name), name, () -> {});
        } catch (IOException e) {
            throw closing(in, TextFiles.unreadable(name, e));
        } catch (InvalidInputException e) {
            throw closing(in, e);
        }
    }

    private static Rows firstSheet(Workbook workbook, String name, Consumer<String> notes) {
        List<String> titles = workbook.titles();
        if (titles.size() > 1) {
            notes.accept(
                    name + ": read only the first of its " + titles.size() + " sheets, " + Names.quote(titles.get(0)));
        }
        return new Rows(workbook.sheet(0), name, workbook::close);
    }

    private static InvalidInputException closing(InputStream in, InvalidInputException fault) {
        try {
            in.close();
        } catch (IOException e) {
            fault.addSuppressed(e);
        }
        return fault;
    }

    /** How this file writes its numbers. */
    public Numbers numbers() {
        return numbers;
    }

    /** The row's place for a message, such as {@code log.csv:12}. */
    public String place(Row row) {
        return name + ":" + row.line();
    }

    /** The character between cells; a space for a workbook. */
    char delimiter() {
        return source instanceof DelimitedText csv ? csv.delimiter() : ' ';
    }

    private boolean readAhead() {
        for (Row row = source.read(); row != null; row = source.read()) {
            if (row.width() > 0) {
                return ahead.add(row);
            }
        }
        return false;
    }

    @Override
    public boolean hasNext() {
        return !ahead.isEmpty() || readAhead();
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ahead.remove();
    }

    @Override
    public void close() {
        source.close();
        release.run();
    }
}
