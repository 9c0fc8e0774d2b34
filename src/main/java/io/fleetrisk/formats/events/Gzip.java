package io.fleetrisk.formats.events;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Recognises gzip by its first bytes, whatever a file is called or a header claims. */
public final class Gzip {
    private static final int BUFFER = 16 * 1024;

    private Gzip() {}

    /** The stream's content, inflated if it is gzip. Damage shows as a {@code ZipException} or {@code EOFException}. */
    public static InputStream inflated(InputStream raw) throws IOException {
        BufferedInputStream in = new BufferedInputStream(raw, BUFFER);
        in.mark(2);
        boolean compressed = in.read() == 0x1f && in.read() == 0x8b;
        in.reset();
        return compressed ? new GZIPInputStream(new NeverIdle(in), BUFFER) : in;
    }

    /** Java 17 takes a pipe that is idle between two gzip members for the end, and would drop the rest unseen. */
    private static final class NeverIdle extends FilterInputStream {
        NeverIdle(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
