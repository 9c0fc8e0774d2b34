package io.fleetrisk.formats.text;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Delimited text, one row at a time. */
final class DelimitedText implements RowSource {
    private static final int ROW_CHARS = 1 << 20;
    private static final int SAMPLE = 1 << 15;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\\r\\n\"])\"?[,;\\t]*\\R");

    private static final Pattern RULE = Pattern.compile("(?=.*--)[-:|+ ]++");
    private static final Pattern STRESSED = Pattern.compile("^(\\*\\*?+|__|`)(.+)\\1$");

    private final String name;
    private final char delimiter;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final int linesSkipped;
    private long line;
    private long charsInRow;

    DelimitedText(Reader text, String name) throws IOException {
        this.name = name;
        BufferedReader in = new BufferedReader(text, SAMPLE);
        String sample = sample(in);
        Matcher declared = DECLARED.matcher(sample);
        boolean isDeclared = declared.lookingAt();
        delimiter = isDeclared ? declared.group(1).charAt(0) : Delimiters.infer(sample);
        linesSkipped = isDeclared && in.skip(declared.end()) > 0 ? 1 : 0;
        parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get()
                .parse(new Bounded(in));
        records = parser.iterator();
    }

    private static String sample(BufferedReader in) throws IOException {
        in.mark(SAMPLE + 1);
        char[] head = new char[SAMPLE];
        int length = 0;
        for (int count = 0; count >= 0 && length < SAMPLE; count = in.read(head, length, SAMPLE - length)) {
            length += count;
        }
        in.reset();
        return new String(head, 0, length);
    }

    char delimiter() {
        return delimiter;
    }

    @Override
    public @Nullable Row read() {
        line = parser.getCurrentLineNumber() + linesSkipped + 1;
        charsInRow = 0;
        try {
            return records.hasNext()
                    ? Row.of(line, delimiter == '|' ? withoutMarkdown(records.next()) : records.next())
                    : null;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new InvalidInputException(name + ":" + line + ": a quote opens here and is never closed", e);
            }
            throw TextFiles.unreadable(name + ":" + line, requireNonNull(e.getCause()));
        }
    }

    /** A Markdown table has a rule under its header, and may stress a cell. */
    private static List<String> withoutMarkdown(CSVRecord record) {
        return RULE.matcher(String.join("|", record)).matches()
                ? List.of()
                : record.stream()
                        .map(cell -> STRESSED.matcher(cell).replaceFirst("$2"))
                        .toList();
    }

    @Override
    public void close() {
        try {
            parser.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Keeps an unclosed quote from drawing the rest of a large file into one cell. */
    private final class Bounded extends Reader {
        private final Reader in;

        Bounded(Reader in) {
            this.in = in;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            if (charsInRow > ROW_CHARS) {
                throw new InvalidInputException(name + ":" + line + ": the row is longer than the limit of " + ROW_CHARS
                        + " characters; is a quote left open?");
            }
            int count = in.read(into, offset, length);
            charsInRow += Math.max(count, 0);
            return count;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
