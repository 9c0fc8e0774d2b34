package io.fleetrisk.formats.events;

import java.io.IOException;
import java.util.Arrays;

/**
 * Finds where the values of a JSON text start, whether it is one object, an array or NDJSON, and where a broken one
 * ends, so that it does not take its neighbours with it.
 */
final class JsonFraming {
    /** White space, the zeros that a power cut leaves, the separator of RFC 7464, DOS's end mark and a byte-order mark. */
    private static final String PADDING = " \t\r\n\0\u001e\u001a\u00ef\u00bb\u00bf";

    private static final int LONGEST_TAG = 64;

    private final RewindableInput input;
    private long arrayOpenedOnLine;
    private long indent;
    private boolean truncated;

    JsonFraming(RewindableInput input) {
        this.input = input;
    }

    /** Marks the start of the next value, or returns false at the end. */
    boolean next() throws IOException {
        indent = 0;
        while (true) {
            input.release(input.position());
            int next = input.peek();
            if (next == '[' && !inArray()) {
                if (isLogLine()) {
                    return true;
                }
                arrayOpenedOnLine = input.line();
            } else if (next == ']' && inArray()) {
                arrayOpenedOnLine = 0;
            } else if (next == '1' && !inArray() && skipLogPrefix()) {
                continue;
            } else if (next != ',' && PADDING.indexOf(next) < 0) {
                return next >= 0;
            }
            indent = input.read() == '\n' ? 0 : indent + 1;
        }
    }

    /** Whether the bracket at the position starts a line such as "[ERROR] link down" or "[10:00:05] restart". */
    private boolean isLogLine() throws IOException {
        input.read();
        int first = input.read();
        int next = first;
        for (int count = 0; count < LONGEST_TAG && "]{[,\"".indexOf(next) < 0 && next >= ' '; count++) {
            next = input.read();
        }
        input.rewind();
        return Character.isLetterOrDigit(first) && next == ']';
    }

    /** Passes over the time and the type that a Signal K server's log has before each delta, if they are there. */
    private boolean skipLogPrefix() throws IOException {
        StringBuilder prefix = new StringBuilder();
        while (prefix.length() < LONGEST_TAG && input.peek() > ' ' && input.peek() != '{') {
            prefix.append((char) input.read());
        }
        boolean found = input.peek() == '{' && prefix.toString().matches("\\d{13};\\w{1,16};");
        if (!found) {
            input.rewind();
        }
        return found;
    }

    boolean inArray() {
        return arrayOpenedOnLine > 0;
    }

    /**
     * Passes over the broken value at the mark, and returns as much of it as can be kept. It ends before the next
     * element if it is in an array on one line, and else with its line and the lines indented under it.
     */
    byte[] skipBroken() throws IOException {
        truncated = false;
        input.rewind();
        if (inArray() && skipElement()) {
            return input.kept();
        }
        input.rewind();
        if (arrayOpenedOnLine == input.line()) {
            arrayOpenedOnLine = 0;
        }
        byte[] first = {};
        boolean more = true;
        while (more) {
            try {
                more = skipLine() && continues();
            } catch (RewindableInput.FullException e) {
                first = truncated ? first : input.kept();
                truncated = true;
                input.release(input.position());
            }
        }
        return truncated ? first : withoutLineEnd(input.kept());
    }

    /** Whether the value last skipped was too large to keep whole. */
    boolean truncated() {
        return truncated;
    }

    /** Goes to the comma or bracket that ends the element, if its line has one. */
    private boolean skipElement() throws IOException {
        int depth = 0;
        boolean quoted = false;
        try {
            for (int next = input.read(); next >= 0 && next != '\n'; next = input.read()) {
                if (next == '"') {
                    quoted = !quoted;
                } else if (quoted && next == '\\') {
                    input.read();
                } else if (!quoted && (next == '{' || next == '[')) {
                    depth++;
                } else if (!quoted && (next == '}' || next == ']')) {
                    depth--;
                }
                if (!quoted && depth == 0 && (next == '}' || input.peek() == ',' || input.peek() == ']')) {
                    return true;
                }
            }
            return false;
        } catch (RewindableInput.FullException e) {
            return false;
        }
    }

    private boolean skipLine() throws IOException {
        int next = input.read();
        while (next >= 0 && next != '\n' && (next != '\r' || input.peek() == '\n')) {
            next = input.read();
        }
        return next >= 0;
    }

    /** Whether the line at the position belongs to the value that started above it. */
    private boolean continues() throws IOException {
        long start = input.position();
        while (input.peek() == ' ' || input.peek() == '\t') {
            input.read();
        }
        int first = input.peek();
        long depth = input.position() - start;
        input.seek(start);
        return first == '}' || (depth > indent && (first != '{' || depth > indent + 1));
    }

    private static byte[] withoutLineEnd(byte[] bytes) {
        int length = bytes.length;
        while (length > 0 && (bytes[length - 1] == '\n' || bytes[length - 1] == '\r')) {
            length--;
        }
        return Arrays.copyOf(bytes, length);
    }
}
