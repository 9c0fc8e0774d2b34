package io.fleetrisk.stream.avro;

import io.fleetrisk.avro.Condition;
import io.fleetrisk.avro.ConditionKind;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.avro.AvroTypeException;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.jspecify.annotations.Nullable;

/**
 * Reads a condition field by field. Every reading in the fleet comes this way, and for a schema with a timestamp Avro generates no
 * decoder, but interprets the schema each time.
 */
final class ConditionReader implements DatumReader<Condition> {
    private static final List<ConditionKind> KINDS = List.of(ConditionKind.values());

    @Override
    public Condition read(@Nullable Condition reuse, Decoder in) throws IOException {
        return new Condition(
                in.readString(),
                Instant.ofEpochMilli(in.readLong()),
                in.readString(),
                KINDS.get(in.readEnum()),
                isPresent(in) ? in.readDouble() : null,
                isPresent(in) ? in.readString() : null,
                isPresent(in) ? in.readString() : null);
    }

    private static boolean isPresent(Decoder in) throws IOException {
        int branch = in.readIndex();
        if (branch != 0 && branch != 1) {
            throw new AvroTypeException("an optional field has the branch " + branch);
        }
        return branch == 1;
    }

    @Override
    public void setSchema(Schema written) {
        throw new UnsupportedOperationException("it reads only the current schema");
    }
}
