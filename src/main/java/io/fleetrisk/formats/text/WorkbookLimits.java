package io.fleetrisk.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Refuses a workbook that would not fit a small heap, before the reader sees it. Sizes are measured by unpacking, since
 * those that an archive declares can be false.
 */
final class WorkbookLimits {
    private static final int MEGABYTE = 1 << 20;
    private static final int PACKED = 16 * MEGABYTE;
    private static final int UNPACKED = 128 * MEGABYTE;

    /** Sheets stream by the row, but one row, the shared strings and the styles are each held whole. */
    private static final int HELD = 8 * MEGABYTE;

    private static final int SHEETS = 256;

    private static final int OVERLAP = 16;
    private static final Pattern ROW = Pattern.compile("<(?:\\w{1,8}:)?(?:table-)?row[ >]");
    private static final Pattern PAST_LAST_COLUMN = Pattern.compile("\\sr=[\"'][A-Za-z$]{4}");

    private final String name;
    private long unpacked;

    private WorkbookLimits(String name) {
        this.name = name;
    }

    static byte[] packed(InputStream in, String name) throws IOException {
        byte[] bytes = in.readNBytes(PACKED + 1);
        require(bytes.length, PACKED, "on disk", name);
        return bytes;
    }

    /** Throws unless the archive is within the limits. Returns the names of its parts. */
    static List<String> check(byte[] bytes, String name) throws IOException {
        WorkbookLimits limits = new WorkbookLimits(name);
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            for (ZipArchiveEntry entry : entries) {
                try (InputStream part = zip.getInputStream(entry)) {
                    limits.measure(
                            part,
                            entry.getName().contains("worksheets/")
                                    || entry.getName().equals(OdsWorkbook.CONTENT));
                }
            }
            return entries.stream().map(ZipArchiveEntry::getName).toList();
        }
    }

    private void measure(InputStream part, boolean isSheet) throws IOException {
        long held = 0;
        String tail = "";
        for (byte[] chunk = part.readNBytes(1 << 16); chunk.length > 0; chunk = part.readNBytes(1 << 16)) {
            String text = tail + new String(chunk, ISO_8859_1);
            tail = text.substring(Math.max(0, text.length() - OVERLAP));
            unpacked += chunk.length;
            held = isSheet && ROW.matcher(text).find() ? 0 : held + chunk.length;
            requireUnpacked(unpacked, name);
            requireHeld(held, name);
            if (isSheet && PAST_LAST_COLUMN.matcher(text).find()) {
                throw new IOException("a cell lies past the last column");
            }
        }
    }

    static void requireUnpacked(long size, String name) {
        require(size, UNPACKED, "unpacked", name);
    }

    static void requireHeld(long size, String name) {
        require(size, HELD, "for one row, its shared text, or any other part", name);
    }

    static void requireSheets(int count, String name) {
        if (count > SHEETS) {
            throw new InvalidInputException(name + ": the workbook passes the limit of " + SHEETS + " sheets");
        }
    }

    private static void require(long size, int limit, String what, String name) {
        if (size > limit) {
            throw new InvalidInputException(name + ": the workbook passes the limit of " + limit / MEGABYTE + " MiB "
                    + what + "; save the sheet that you need as CSV");
        }
    }
}
