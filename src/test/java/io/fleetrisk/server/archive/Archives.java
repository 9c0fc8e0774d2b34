package io.fleetrisk.server.archive;

import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** An archive with no topic behind it. */
public final class Archives {
    private Archives() {}

    /** Adds records, and opens the archive for reading. */
    public static void load(Archive archive, List<byte[]> records) {
        archive.index.write(
                records.stream()
                        .flatMap(
                                record -> archive.rows(record, UUID.randomUUID().toString()).stream())
                        .toList(),
                "");
        archive.obstacle(null);
    }

    static void requireWhole(Archive archive) {
        archive.scanBack("", Instant.EPOCH, Instant.EPOCH, "", record -> false);
    }
}
