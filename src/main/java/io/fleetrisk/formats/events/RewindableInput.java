package io.fleetrisk.formats.events;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * A stream that keeps its bytes from a mark onwards, so that a value can be kept as it came, or read again after a
 * fault. Positions count from the start of the stream.
 */
final class RewindableInput extends InputStream {
    /** The most that is kept, and so the largest event, delta or data set that can be read. */
    static final int CAPACITY = 1 << 20;

    /** A parser is made for each value and drops what it has read ahead, so it gets little at a time. */
    private static final int PORTION = 512;

    /** More than {@link #CAPACITY} bytes were read past the mark. */
    static final class FullException extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private final InputStream source;
    private byte[] buffer = new byte[16 * 1024];
    private long bufferStart;
    private long end;
    private long mark;
    private long position;
    private long lineOfMark = 1;

    RewindableInput(InputStream source) {
        this.source = source;
    }

    /** The next byte, left unread, or −1 at the end. */
    int peek() throws IOException {
        if (position - mark >= CAPACITY) {
            throw new FullException();
        }
        return position < end || fill() ? buffer[index(position)] & 0xff : -1;
    }

    @Override
    public int read() throws IOException {
        int next = peek();
        if (next >= 0) {
            position++;
        }
        return next;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (peek() < 0) {
            return -1;
        }
        int count = (int) Math.min(Math.min(length, PORTION), end - position);
        System.arraycopy(buffer, index(position), target, offset, count);
        position += count;
        return count;
    }

    long position() {
        return position;
    }

    /** Goes to a position between the mark and the furthest byte read. */
    void seek(long target) {
        position = target;
    }

    void rewind() {
        position = mark;
    }

    /** Moves the mark forward, and lets go of what lies before it. */
    void release(long upTo) {
        for (; mark < upTo; mark++) {
            if (buffer[index(mark)] == '\n') {
                lineOfMark++;
            }
        }
    }

    long line() {
        return lineOfMark;
    }

    /** The bytes from the mark to the position. */
    byte[] kept() {
        return Arrays.copyOfRange(buffer, index(mark), index(position));
    }

    private int index(long at) {
        return (int) (at - bufferStart);
    }

    private boolean fill() throws IOException {
        if (index(end) == buffer.length) {
            int held = (int) (end - mark);
            byte[] target = held > buffer.length / 2 ? new byte[2 * buffer.length] : buffer;
            System.arraycopy(buffer, index(mark), target, 0, held);
            buffer = target;
            bufferStart = mark;
        }
        int count = source.read(buffer, index(end), buffer.length - index(end));
        end += Math.max(count, 0);
        return count > 0;
    }
}
