package io.fleetrisk.cli.connect;

import io.fleetrisk.formats.events.Envelope;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A connection that messages come by. One thread uses it. */
public interface Feed extends AutoCloseable {
    /**
     * One message.
     *
     * @param confirm tells the other end that it is safe
     */
    @SuppressWarnings("ArrayRecordComponent") // The bytes are carried, never compared.
    record Message(Envelope envelope, byte[] payload, Runnable confirm) {}

    /** Connects, also again. It throws {@link InvalidInputException} if the other end refuses the account or is not trusted. */
    void connect() throws IOException, InterruptedException;

    /** The next message if one comes in time. It throws once the connection is lost. */
    @Nullable
    Message next(Duration patience) throws IOException, InterruptedException;

    @Override
    void close();
}
