package io.fleetrisk.stream.avro;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.stream.Codec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.SchemaParser;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

/** Avro's single-object encoding of one generated class. It reads the class's schema and every one that it superseded. */
public final class AvroCodec<T extends SpecificRecordBase> implements Codec<T> {
    private static final int HEADER_LENGTH = 10;
    private static final ThreadLocal<Output> OUTPUT = ThreadLocal.withInitial(Output::new);

    static {
        ClassSecurityValidator.ClassSecurityPredicate others = ClassSecurityValidator.getGlobal();
        ClassSecurityValidator.setGlobal(
                type -> type.getName().startsWith("io.fleetrisk.avro.") || others.isTrusted(type));
    }

    private final String name;
    private final byte[] header;
    private final DatumWriter<T> writer;
    private final Map<Long, DatumReader<T>> readers = new HashMap<>();

    public AvroCodec(T prototype, List<Schema> superseded) {
        Schema schema = prototype.getSchema();
        SpecificData model = prototype.getSpecificData();
        model.setCustomCoders(true);
        name = schema.getName();
        header = header(schema);
        writer = new SpecificDatumWriter<>(schema, model);
        Stream.concat(superseded.stream(), Stream.of(schema))
                .forEach(written ->
                        readers.put(fingerprint(header(written)), new SpecificDatumReader<>(written, schema, model)));
    }

    /** Finds the superseded schemas in {@code schemas/superseded}, as {@code Name.1.avsc}, {@code Name.2.avsc} and so on. */
    public static <T extends SpecificRecordBase> AvroCodec<T> of(T prototype) {
        List<Schema> superseded = new ArrayList<>();
        while (true) {
            String path = "/io/fleetrisk/schemas/superseded/"
                    + prototype.getSchema().getName() + "." + (superseded.size() + 1) + ".avsc";
            try (InputStream in = AvroCodec.class.getResourceAsStream(path)) {
                if (in == null) {
                    return new AvroCodec<>(prototype, superseded);
                }
                superseded.add(new SchemaParser().parse(in).mainSchema());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** The same, with a reader of its own for the current schema. */
    AvroCodec<T> readingWith(DatumReader<T> reader) {
        readers.put(fingerprint(header), reader);
        return this;
    }

    public static boolean isAvro(byte[] bytes) {
        return bytes.length >= 2 && bytes[0] == (byte) 0xC3 && bytes[1] == 1;
    }

    public static byte[] header(Schema schema) {
        return ByteBuffer.allocate(HEADER_LENGTH)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 0xC3)
                .put((byte) 1)
                .putLong(SchemaNormalization.parsingFingerprint64(schema))
                .array();
    }

    public static byte[] bytes(ByteBuffer field) {
        byte[] bytes = new byte[field.remaining()];
        field.duplicate().get(bytes);
        return bytes;
    }

    private static long fingerprint(byte[] bytes) {
        return ByteBuffer.wrap(bytes).getLong(2);
    }

    /** Whether the bytes were written with one of this codec's schemas. */
    public boolean recognises(byte[] bytes) {
        return isAvro(bytes) && bytes.length >= HEADER_LENGTH && readers.containsKey(fingerprint(bytes));
    }

    @Override
    public byte[] encode(T value) {
        Output output = OUTPUT.get();
        try {
            output.encoder.flush();
            output.bytes.reset();
            output.encoder.writeFixed(header);
            writer.write(value, output.encoder);
            output.encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return output.bytes.toByteArray();
    }

    @Override
    public T decode(byte[] bytes) {
        if (!recognises(bytes)) {
            throw new RejectedException(
                    RejectionCause.MALFORMED,
                    "the Avro header " + HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, HEADER_LENGTH))
                            + " is not that of a known " + name + " schema; the current one is "
                            + HexFormat.of().formatHex(header));
        }
        BinaryDecoder decoder =
                DecoderFactory.get().binaryDecoder(bytes, HEADER_LENGTH, bytes.length - HEADER_LENGTH, null);
        try {
            T value = requireNonNull(readers.get(fingerprint(bytes))).read(null, decoder);
            if (!decoder.isEnd()) {
                throw new IOException("bytes follow the record");
            }
            return value;
        } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException | UnsupportedOperationException e) {
            throw new RejectedException(
                    RejectionCause.MALFORMED,
                    "cannot parse as an Avro " + name + ": " + requireNonNullElse(e.getMessage(), "it ends early"),
                    e);
        }
    }

    /** One thread's buffer. */
    private static final class Output {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
    }
}
