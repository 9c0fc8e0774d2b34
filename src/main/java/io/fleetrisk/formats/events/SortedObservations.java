package io.fleetrisk.formats.events;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.evidence.Observation;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Puts observations in time order, in bounded memory: what does not fit goes to temporary files. Those of one time keep their order. */
public final class SortedObservations implements AutoCloseable {
    private static final int INDEX_BITS = 20;
    private static final int BUFFER = 1 << 15;
    private static final List<ConditionKind> KINDS = List.of(ConditionKind.values());

    private record Channel(Vessel vessel, @Nullable Signal signal, String source) {}

    private record Name(String vessel, @Nullable String signal, String source) {}

    private record Run(Path file, int length) {}

    private final int capacity;
    private final Map<Name, Integer> numbers = new HashMap<>();
    private final List<Channel> channels = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private final long[] times;
    private final double[] values;
    /** Each is its channel's number times the number of kinds, plus its kind. */
    private final int[] codes;

    private int size;

    public SortedObservations() {
        this(1 << INDEX_BITS);
    }

    SortedObservations(int capacity) {
        this.capacity = capacity;
        times = new long[capacity];
        values = new double[capacity];
        codes = new int[capacity];
    }

    public void add(Observation event) {
        if (size == capacity) {
            spill();
        }
        Signal signal = event.signal();
        int channel = numbers.computeIfAbsent(
                new Name(event.vessel().id(), signal == null ? null : signal.id(), event.source()), name -> {
                    channels.add(new Channel(event.vessel(), signal, event.source()));
                    return channels.size() - 1;
                });
        times[size] = event.time();
        values[size] = event.value();
        codes[size++] = channel * KINDS.size() + KINDS.indexOf(event.kind());
    }

    /** The places of what is in memory, in order. Epoch milliseconds take 43 bits, which leaves room for the place beside them. */
    private int[] order() {
        return IntStream.range(0, size)
                .mapToLong(place -> times[place] << INDEX_BITS | place)
                .sorted()
                .mapToInt(key -> (int) (key & ((1 << INDEX_BITS) - 1)))
                .toArray();
    }

    private void spill() {
        try {
            Path file = Files.createTempFile("fleetrisk-log", ".run");
            file.toFile().deleteOnExit();
            runs.add(new Run(file, size));
            try (DataOutputStream out =
                    new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), BUFFER))) {
                for (int place : order()) {
                    out.writeLong(times[place]);
                    out.writeInt(codes[place]);
                    out.writeDouble(values[place]);
                }
            }
            size = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(new IOException(
                    "cannot sort the log in " + System.getProperty("java.io.tmpdir") + ": " + e.getMessage(), e));
        }
    }

    private Observation observation(long time, int code, double value) {
        Channel channel = channels.get(code / KINDS.size());
        return new Observation(
                channel.vessel(), channel.signal(), channel.source(), KINDS.get(code % KINDS.size()), value, time);
    }

    /** Hands over all that has been added, oldest first. */
    public void forEach(Consumer<Observation> reader) {
        if (runs.isEmpty()) {
            Arrays.stream(order())
                    .forEach(place -> reader.accept(observation(times[place], codes[place], values[place])));
            return;
        }
        spill();
        List<Cursor> cursors = new ArrayList<>();
        try {
            for (Run run : runs) {
                cursors.add(new Cursor(run, cursors.size()));
            }
            merge(cursors, reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            cursors.forEach(cursor -> IOUtils.closeQuietly(cursor.in));
        }
    }

    private void merge(List<Cursor> cursors, Consumer<Observation> reader) throws IOException {
        Queue<Cursor> next = new PriorityQueue<>(
                Comparator.comparingLong((Cursor cursor) -> cursor.time).thenComparingInt(cursor -> cursor.number));
        for (Cursor cursor : cursors) {
            if (cursor.advance()) {
                next.add(cursor);
            }
        }
        while (!next.isEmpty()) {
            Cursor cursor = next.remove();
            reader.accept(observation(cursor.time, cursor.in.readInt(), cursor.in.readDouble()));
            if (cursor.advance()) {
                next.add(cursor);
            }
        }
    }

    private static final class Cursor {
        final DataInputStream in;
        final int number;
        int left;
        long time;

        Cursor(Run run, int number) throws IOException {
            this.number = number;
            in = new DataInputStream(new BufferedInputStream(Files.newInputStream(run.file()), BUFFER));
            left = run.length();
        }

        boolean advance() throws IOException {
            if (left-- == 0) {
                return false;
            }
            time = in.readLong();
            return true;
        }
    }

    @Override
    public void close() {
        runs.forEach(run -> FileUtils.deleteQuietly(run.file().toFile()));
    }
}
