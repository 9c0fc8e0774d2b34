package io.fleetrisk.formats.events;

import static java.util.Comparator.comparing;

import io.fleetrisk.formats.text.Decoding;
import io.fleetrisk.formats.text.Rows;
import io.fleetrisk.formats.text.TextFiles;
import io.fleetrisk.model.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/**
 * Streams the values of native JSON, ISO 19848, Signal K, Telegraf and sensor logs, plain or in gzip, in constant
 * memory. A fault in one value gives an {@link Item.Unreadable}; one that stops the reading throws
 * {@link InvalidInputException}. An instance remembers the channel lists that it has read, and serves one thread.
 */
public final class EventFiles {
    private static final Pattern JSON_NAME = Pattern.compile("(?is).*\\.(?:nd)?jsonl?(?:\\.gz)?");

    /** Opens a stream, which the reader closes. */
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    private final ReadOptions options;
    private final ModelledSignals signals;
    private final Consumer<String> notes;
    private final Iso19848 iso;

    /** A reader that tells {@code notes} what it inferred, and which columns of a log the model does not use. */
    public EventFiles(ReadOptions options, ModelledSignals signals, Consumer<String> notes) {
        this.options = options;
        this.signals = signals;
        this.notes = notes;
        this.iso = new Iso19848(options.channelLists());
    }

    /** The files with the channel lists among them first, since the others may need those. Each must exist. */
    public static List<Path> inReadingOrder(List<Path> files) {
        List<Path> lists = files.stream().filter(EventFiles::isChannelList).toList();
        return files.stream().sorted(comparing(file -> !lists.contains(file))).toList();
    }

    private static boolean isChannelList(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            return false; // A pipe can be read only once.
        }
        try (InputStream raw = TextFiles.open(file);
                InputStream in = Sniffer.unpacked(raw, file.toString())) {
            return Sniffer.isChannelList(in);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    public void read(Path file, Consumer<Item> sink) {
        read(file.toString(), () -> TextFiles.open(file), sink);
    }

    /** Reads a stream, which places and messages call by the given name. */
    public void read(String name, Opener opener, Consumer<Item> sink) {
        read(
                Envelope.of(name),
                new SignalKMemory(),
                opener,
                JSON_NAME.matcher(name).matches(),
                sink);
    }

    /** As {@link #read(String, Opener, Consumer)}, for input that must be JSON or XML. */
    public void readJson(String name, Opener opener, Consumer<Item> sink) {
        read(Envelope.of(name), new SignalKMemory(), opener, true, sink);
    }

    public ChannelLists channelListsRead() {
        return iso.listsRead();
    }

    /** Reads one message of a stream that may never end. */
    void read(Envelope envelope, SignalKMemory memory, byte[] payload, Consumer<Item> sink) {
        iso.countAnew();
        if (envelope.signal() != null && BareValue.isOne(payload)) {
            sink.accept(BareValue.item(payload, source(envelope, memory, notes, sink)));
        } else {
            read(
                    envelope,
                    memory,
                    () -> new ByteArrayInputStream(payload),
                    payload.length > 0 && payload[0] == '{',
                    sink);
        }
    }

    private Source source(Envelope envelope, SignalKMemory memory, Consumer<String> told, Consumer<Item> sink) {
        ReadOptions own = envelope.vessel() == null ? options : options.withSender(envelope.vessel());
        return new Source(envelope, memory, own, signals, new QualityCheck(own), told, sink);
    }

    private void read(Envelope envelope, SignalKMemory memory, Opener opener, boolean json, Consumer<Item> sink) {
        String name = envelope.name();
        Usage usage = new Usage(name, signals, notes);
        Source source = source(envelope, memory, usage::note, item -> {
            usage.take(item);
            sink.accept(item);
        });
        try (InputStream raw = opener.open();
                BufferedInputStream in = Sniffer.unpacked(raw, name)) {
            if (Sniffer.isXml(in)) {
                new IsoXml(iso, source).read(in);
            } else if (json || Sniffer.isJson(in)) {
                new JsonEvents(in, source, iso).read();
            } else {
                try (Rows rows = Rows.open(in, name, new Decoding(options.encoding(), usage::note))) {
                    new SensorLog(rows, source).read();
                }
            }
            source.quality().tell(name, usage::note);
            usage.end();
        } catch (IOException e) {
            throw unreadable(name, e);
        } finally {
            usage.release();
        }
    }

    private static InvalidInputException unreadable(String name, IOException fault) {
        boolean gzip = fault instanceof ZipException || fault instanceof EOFException;
        return new InvalidInputException(
                name + (gzip ? ": the gzip data is damaged or cut short" : ": cannot be read: " + fault.getMessage()),
                fault);
    }
}
