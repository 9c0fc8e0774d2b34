package io.fleetrisk.formats.events;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.RejectedException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Reads the messages of a connection, in any format that a file may have. Whatever is wrong with one, it spoils only itself. */
public final class Messages {
    /** As a request's body. */
    public static final int MOST_BYTES = 16 << 20;

    private final EventFiles files;
    private final boolean oneServer;
    private final SignalKMemory memory = new SignalKMemory();

    /** {@code oneServer} says that a Signal K hello holds for the messages after it, as it does not on a broker that ships share. */
    public Messages(EventFiles files, boolean oneServer) {
        this.files = files;
        this.oneServer = oneServer;
    }

    /** What the sink throws passes through. */
    public void read(Envelope envelope, byte[] payload, Consumer<Item> sink) {
        if (!oneServer) {
            memory.forgetServer();
        }
        AtomicBoolean inSink = new AtomicBoolean();
        try {
            if (payload.length > MOST_BYTES) {
                throw new InvalidInputException("the message is over the limit of 16 MiB");
            }
            files.read(envelope, memory, payload, item -> {
                inSink.set(true);
                sink.accept(item);
                inSink.set(false);
            });
        } catch (RuntimeException e) {
            if (inSink.get()) {
                throw e;
            }
            // The rejection has no other place for the topic.
            String why = e instanceof InvalidInputException ? String.valueOf(e.getMessage()) : e.toString();
            sink.accept(new Item.Unreadable(
                    new Place(envelope.name(), 1),
                    RejectedException.malformed(why.startsWith(envelope.name()) ? why : envelope.name() + ": " + why),
                    Arrays.copyOf(payload, Math.min(payload.length, RewindableInput.CAPACITY)),
                    payload.length > RewindableInput.CAPACITY));
        }
    }
}
