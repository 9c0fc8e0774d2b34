package io.fleetrisk.cli.publish;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.fleetrisk.formats.events.EventFiles;
import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.events.ModelledSignals;
import io.fleetrisk.formats.events.Place;
import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.stream.DirectoryLock;
import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Events on disk, in numbered files of native NDJSON. The newest is appended to, and the full ones are in gzip. What {@link #append} has
 * returned from survives a power cut. It is safe for use by several threads.
 */
public final class Spool implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("(\\d{12})(\\.kept)?\\.ndjson(\\.gz)?");
    private static final String UNFINISHED = "unfinished";

    /** A small file takes a whole block. */
    private static final int BLOCK = 4_096;

    /**
     * What was in a file, and not yet delivered, when it was read.
     *
     * @param written how many lines this process had written to it
     */
    record Part(long number, List<Item> items, int written, boolean thinned) {}

    private static final class Segment {
        Path file;
        long bytes;

        /** Its lines, if this process wrote them. */
        int lines;

        /** Its first lines that have been delivered. A crash forgets that, which only repeats them. */
        int sent;

        Segment(Path file) {
            this.file = file;
        }
    }

    private final Path directory;
    private final DirectoryLock lock;
    private final NavigableMap<Long, Segment> segments = new TreeMap<>();
    private long bytes;
    private long newest;

    /** The lines of the newest file, while it is appended to. */
    private int lines;

    /** Throws {@link UnavailableException} if another process has the folder. */
    public Spool(Path directory) throws IOException {
        this.directory = directory;
        lock = DirectoryLock.acquire(directory, "--spool");
        Files.deleteIfExists(directory.resolve(UNFINISHED));
        try (Stream<Path> files = Files.list(directory)) {
            // A crash may leave a file beside its finished successor, which sorts after it.
            for (Path file : files.sorted(
                            Comparator.comparingInt(file -> file.toString().length()))
                    .toList()) {
                Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
                if (name.matches()) {
                    adopt(Long.parseLong(name.group(1)), name.group(3) == null ? withoutTornLine(file) : file);
                }
            }
        }
        newest = segments.isEmpty() ? 0 : segments.lastKey();
    }

    /** A line with no end was never confirmed to anyone. */
    private static Path withoutTornLine(Path file) throws IOException {
        try (RandomAccessFile torn = new RandomAccessFile(file.toFile(), "rw")) {
            torn.setLength(new String(Files.readAllBytes(file), ISO_8859_1).lastIndexOf('\n') + 1);
        }
        return file;
    }

    private Segment adopt(long number, Path file) throws IOException {
        Segment segment = segments.computeIfAbsent(number, same -> new Segment(file));
        if (!segment.file.equals(file)) {
            Files.delete(segment.file);
            segment.file = file;
        }
        long size = Math.max(BLOCK, Files.size(file));
        bytes += size - segment.bytes;
        segment.bytes = size;
        return segment;
    }

    private Path file(long number, String ending) {
        return directory.resolve(String.format(Locale.ROOT, "%012d%s", number, ending));
    }

    /** Takes events and unreadable input. */
    synchronized void append(List<Item> batch) throws IOException {
        List<Item> items = new ArrayList<>(batch);
        if (lines > 0
                && (lines + items.size() > BatchSender.BATCH_ITEMS
                        || Files.size(file(newest, ".ndjson")) >= BatchSender.BATCH_BYTES)) {
            replace(newest, ".ndjson.gz", Files.readAllBytes(file(newest, ".ndjson")));
        }
        if (lines == 0 && segments.containsKey(newest)) {
            items.addAll(0, SpoolLines.states(requireNonNull(firstFrom(newest)).items()));
        }
        newest += lines == 0 ? 1 : 0;
        Path file = file(newest, ".ndjson");
        try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
            out.write(SpoolLines.text(items));
            out.getFD().sync();
        }
        if (lines == 0) {
            Utils.flushDir(directory);
        }
        lines += items.size();
        adopt(newest, file).lines = lines;
    }

    private Segment replace(long number, String ending, byte[] text) throws IOException {
        Path unfinished = directory.resolve(UNFINISHED);
        try (FileOutputStream out = new FileOutputStream(unfinished.toFile());
                GZIPOutputStream packed = new GZIPOutputStream(out, BLOCK * 16)) {
            packed.write(text);
            packed.finish();
            out.getFD().sync();
        }
        Utils.atomicMoveWithFallback(unfinished, file(number, ending));
        lines = number == newest ? 0 : lines;
        return adopt(number, file(number, ending));
    }

    /** The first file whose number is at least this. */
    synchronized @Nullable Part firstFrom(long number) throws IOException {
        Map.Entry<Long, Segment> first = segments.ceilingEntry(number);
        if (first == null) {
            return null;
        }
        Path file = first.getValue().file;
        List<Item> items = new ArrayList<>();
        try {
            new EventFiles(ReadOptions.DEFAULT, ModelledSignals.NO_MODEL, note -> {}).read(file, items::add);
        } catch (InvalidInputException damaged) {
            if (Files.exists(file)
                    && !(damaged.getCause() instanceof ZipException || damaged.getCause() instanceof EOFException)) {
                throw new IOException(damaged.getMessage(), damaged);
            }
            items.add(new Item.Unreadable(
                    new Place(file.toString(), items.size() + 1),
                    RejectedException.malformed("the rest of a spool file is lost: " + damaged.getMessage()),
                    Files.exists(file) ? Files.readAllBytes(file) : new byte[0]));
        }
        return new Part(
                first.getKey(),
                items.subList(Math.min(first.getValue().sent, items.size()), items.size()),
                first.getValue().lines,
                isThinned(first.getValue()));
    }

    /** Forgets what has been delivered. */
    synchronized void done(Part part) throws IOException {
        Segment segment = segments.get(part.number());
        if (segment == null || isThinned(segment) != part.thinned()) {
            return;
        }
        if (segment.lines > part.written()) {
            segment.sent = part.written();
        } else {
            remove(part.number());
        }
    }

    private void remove(long number) throws IOException {
        Segment segment = requireNonNull(segments.remove(number));
        Files.deleteIfExists(segment.file);
        bytes -= segment.bytes;
        lines = number == newest ? 0 : lines;
    }

    private static boolean isThinned(Segment segment) {
        return segment.file.toString().endsWith(".kept.ndjson.gz");
    }

    /**
     * Makes room by dropping the readings of the oldest file that has any. Its alarms, failures and judgements stay, with a rejection
     * that tells the monitor of the gap. When only such files are left, the oldest goes whole, and leaves one too.
     *
     * @return how many values were dropped, or nothing if only the newest file is left
     */
    synchronized OptionalLong thin() throws IOException {
        NavigableMap<Long, Segment> older = segments.headMap(newest, false);
        if (older.isEmpty()) {
            return OptionalLong.empty();
        }
        Optional<Long> whole = older.entrySet().stream()
                .filter(each -> !isThinned(each.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
        long number = whole.orElseGet(older::firstKey);
        Part part = requireNonNull(firstFrom(number));
        Map<Boolean, List<Item>> goes = part.items().stream()
                .collect(Collectors.partitioningBy(item -> item instanceof Item.Parsed parsed
                        && (whole.isEmpty()
                                || (parsed.event() instanceof ConditionEvent event
                                        && event.kind() == ConditionKind.READING))));
        List<Item> dropped = requireNonNull(goes.get(true));
        if (whole.isEmpty()) {
            remove(number);
            append(List.of(SpoolLines.notice(
                    dropped,
                    "alarms and other events, and " + (part.items().size() - dropped.size()) + " rejections,")));
            return OptionalLong.of(part.items().size());
        }
        // What is kept joins that of the file before, so that little more than its bytes counts against the limit.
        Long before = segments.lowerKey(number);
        List<Item> earlier =
                before == null ? List.of() : requireNonNull(firstFrom(before)).items();
        boolean joins = before != null && earlier.size() < BatchSender.BATCH_ITEMS / 2;
        List<Item> kept = new ArrayList<>(joins ? earlier : List.of());
        Set<Object> events = new HashSet<>();
        kept.addAll(requireNonNull(goes.get(false)));
        kept.removeIf(item -> item instanceof Item.Parsed parsed && !events.add(parsed.event()));
        if (!dropped.isEmpty()) {
            kept.add(SpoolLines.notice(dropped, "readings"));
        }
        Segment thinned = replace(number, ".kept.ndjson.gz", SpoolLines.text(kept));
        thinned.sent = 0;
        thinned.lines = 0;
        if (before != null && joins) {
            remove(before);
        }
        return OptionalLong.of(dropped.size());
    }

    /** The number of the newest file, or if that has gone, of the next. */
    synchronized long newest() {
        return segments.containsKey(newest) ? newest : newest + 1;
    }

    synchronized long bytes() {
        return bytes;
    }

    @Override
    public void close() {
        lock.close();
    }
}
