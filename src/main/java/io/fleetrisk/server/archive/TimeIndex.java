package io.fleetrisk.server.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.stream.UnavailableException;
import io.fleetrisk.topology.state.BoundedRocksDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/**
 * Values on disk, by scope and time. A key starts with its day, so that writes fall close together and old days go in one stroke. One
 * thread writes, and any may read.
 */
public final class TimeIndex implements AutoCloseable {
    static {
        RocksDB.loadLibrary();
    }

    private static final HexFormat HEX = HexFormat.of();

    /** It sorts after every day. */
    private static final byte[] MARK = bytes("mark");

    /**
     * One value to write.
     *
     * @param scope with no space
     * @param id tells it from others of the same scope and time; of letters, digits and hyphens
     */
    @SuppressWarnings("ArrayRecordComponent") // The bytes are carried, never compared.
    public record Row(String scope, long time, String id, byte[] value) {}

    private final Path directory;
    private final Options options =
            new Options().setCreateIfMissing(true).setKeepLogFileNum(2).setMaxOpenFiles(256);
    private final WriteOptions writing = new WriteOptions();
    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private @Nullable RocksDB db;

    /** What cannot be opened is started afresh, since it is only a copy. */
    public TimeIndex(Path directory) {
        this.directory = directory;
        new BoundedRocksDb()
                .setConfig(directory.toString(), options.setTableFormatConfig(new BlockBasedTableConfig()), Map.of());
        try {
            db = RocksDB.open(options, Files.createDirectories(directory).toString());
        } catch (RocksDBException | IOException e) {
            clear();
        }
    }

    private interface Use<T> {
        T of(RocksDB db) throws RocksDBException;
    }

    /** Native code must not meet a database that has been closed. */
    private <T> T use(Use<T> use) {
        lock.readLock().lock();
        try {
            if (db == null) {
                throw new UnavailableException("the monitor is stopping");
            }
            return use.of(db);
        } catch (RocksDBException e) {
            throw fault(e);
        } finally {
            lock.readLock().unlock();
        }
    }

    private UnavailableException fault(Exception cause) {
        return new UnavailableException(
                "cannot use " + directory + " (" + cause.getMessage()
                        + "); free some disk, or delete it and start again",
                cause);
    }

    /** Writes the rows together with a mark of how far they go. */
    public void write(List<Row> rows, String mark) {
        use(open -> {
            try (WriteBatch batch = new WriteBatch()) {
                for (Row row : rows) {
                    batch.put(key(row.scope(), row.time(), row.id()), row.value());
                }
                batch.put(MARK, bytes(mark));
                open.write(writing, batch);
            }
            return true;
        });
    }

    /** Empty until the first write. */
    String mark() {
        return use(open -> new String(requireNonNullElse(open.get(MARK), new byte[0]), UTF_8));
    }

    /** Visits a scope's values from the newest, for as long as the visitor asks for more. It starts just before {@code to} and {@code id}. */
    void scanBack(String scope, long from, long to, String id, Predicate<byte[]> visitor) {
        use(open -> {
            try (RocksIterator rows = open.newIterator()) {
                for (long day = WindowSize.DAY.startOf(to);
                        day + WindowSize.DAY.millis() > from;
                        day -= WindowSize.DAY.millis()) {
                    byte[] first = key(scope, Math.max(from, day), "");
                    byte[] end = day == WindowSize.DAY.startOf(to)
                            ? key(scope, to, id)
                            : key(scope, day + WindowSize.DAY.millis() - 1, "~");
                    for (rows.seekForPrev(end);
                            rows.isValid() && Arrays.compareUnsigned(rows.key(), first) >= 0;
                            rows.prev()) {
                        if (!Arrays.equals(rows.key(), end) && !visitor.test(rows.value())) {
                            return true;
                        }
                    }
                    rows.status();
                }
            }
            return true;
        });
    }

    /** Drops the days that ended before this time. */
    void dropBefore(long time) {
        use(open -> {
            open.deleteRange(new byte[0], bytes(day(time)));
            return true;
        });
    }

    void clear() {
        lock.writeLock().lock();
        try {
            shut();
            Utils.delete(directory.toFile());
            db = RocksDB.open(options, Files.createDirectories(directory).toString());
        } catch (RocksDBException | IOException e) {
            throw fault(e);
        } finally {
            lock.writeLock().unlock();
        }
    }

    private static byte[] key(String scope, long time, String id) {
        return bytes(day(time) + scope + " " + HEX.toHexDigits((int) (time - WindowSize.DAY.startOf(time))) + id);
    }

    private static String day(long time) {
        return HEX.toHexDigits((int) (Math.max(time, 0) / WindowSize.DAY.millis()));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    private void shut() {
        if (db != null) {
            db.close();
            db = null;
        }
    }

    @Override
    public void close() {
        lock.writeLock().lock();
        try {
            shut();
            writing.close();
            options.close();
        } finally {
            lock.writeLock().unlock();
        }
    }
}
