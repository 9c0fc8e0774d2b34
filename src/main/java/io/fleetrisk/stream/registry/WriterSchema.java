package io.fleetrisk.stream.registry;

import io.fleetrisk.model.RejectedException;
import java.util.Arrays;

/** What a schema id stands for. It turns a framed record into an event in JSON, which is then read by its fields' names as any other. */
@FunctionalInterface
public interface WriterSchema {
    WriterSchema JSON = framed -> Arrays.copyOfRange(framed, Framing.LENGTH, framed.length);

    /** Throws {@link RejectedException}. */
    byte[] toJson(byte[] framed);

    static WriterSchema refusing(String why) {
        return framed -> {
            throw RejectedException.malformed("the schema id " + Framing.id(framed) + " " + why);
        };
    }
}
