package io.fleetrisk.stream.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/** A sender's own Avro schema. Avro's reader follows whatever counts and nesting a record declares, so this one bounds both. */
record AvroWriter(Schema schema) implements WriterSchema {
    /** ksqlDB writes names in capitals, and Flink's often have underscores. */
    private static final Map<String, String> NAMES = Map.of("vesselid", "vesselId", "alertid", "alertId");

    @Override
    public byte[] toJson(byte[] framed) {
        Limits.requireEventSize(framed);
        BinaryDecoder in =
                DecoderFactory.get().binaryDecoder(framed, Framing.LENGTH, framed.length - Framing.LENGTH, null);
        try {
            JsonNode event = new Reading(in).value(schema, 0);
            if (!in.isEnd()) {
                throw new IOException("bytes follow the record");
            }
            return Json.bytes(event);
        } catch (IOException
                | AvroRuntimeException
                | IndexOutOfBoundsException
                | UnsupportedOperationException
                | IllegalArgumentException
                | DateTimeException
                | ArithmeticException e) {
            throw new RejectedException(
                    RejectionCause.MALFORMED,
                    "cannot parse under the schema id " + Framing.id(framed) + ": "
                            + requireNonNullElse(e.getMessage(), "it ends early"),
                    e);
        }
    }

    private static final class Reading {
        private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

        private final BinaryDecoder in;
        private int values;

        Reading(BinaryDecoder in) {
            this.in = in;
        }

        /** No event has a use for what is nested, so that is passed over and left empty. */
        JsonNode value(Schema type, int depth) throws IOException {
            if (depth > Limits.JSON_DEPTH || ++values > Limits.EVENT_BYTES) {
                throw new IOException("it is nested too deep, or has too many values");
            }
            return switch (type.getType()) {
                case RECORD -> record(type, depth);
                case UNION -> value(type.getTypes().get(in.readIndex()), depth);
                case ARRAY, MAP -> collection(type, depth);
                case ENUM -> NODES.textNode(type.getEnumSymbols().get(in.readEnum()));
                case STRING -> NODES.textNode(new String(bytes(in.readInt()), UTF_8));
                case BYTES -> decimal(type, bytes(in.readInt()));
                case FIXED -> decimal(type, bytes(type.getFixedSize()));
                case INT, LONG -> whole(type, in.readLong());
                // The digits that its writer meant: 0.8, and not 0.800000011920929.
                case FLOAT -> NODES.numberNode(Double.parseDouble(Float.toString(in.readFloat())));
                case DOUBLE -> NODES.numberNode(in.readDouble());
                case BOOLEAN -> NODES.numberNode(in.readBoolean() ? 1 : 0);
                case NULL -> NODES.nullNode();
            };
        }

        private JsonNode record(Schema type, int depth) throws IOException {
            ObjectNode record = NODES.objectNode();
            for (Schema.Field field : type.getFields()) {
                JsonNode value = value(field.schema(), depth + 1);
                String plain = field.name().toLowerCase(Locale.ROOT);
                String name = NAMES.getOrDefault(plain.replace("_", ""), plain);
                if (depth == 0) {
                    record.set(type.getField(name) == null ? name : field.name(), value);
                }
            }
            return record;
        }

        private JsonNode collection(Schema type, int depth) throws IOException {
            boolean map = type.getType() == Schema.Type.MAP;
            for (long count = in.readLong(); count != 0; count = in.readLong()) {
                if (count < 0) {
                    in.readLong();
                }
                for (long left = Math.absExact(count); left > 0; left--) {
                    bytes(map ? in.readInt() : 0);
                    value(map ? type.getValueType() : type.getElementType(), depth + 1);
                }
            }
            return NODES.arrayNode();
        }

        private byte[] bytes(int length) throws IOException {
            if (length < 0 || length > Limits.EVENT_BYTES) {
                throw new IOException("it declares a length of " + length);
            }
            byte[] bytes = new byte[length];
            in.readFixed(bytes);
            return bytes;
        }

        private static JsonNode decimal(Schema type, byte[] bytes) {
            return type.getLogicalType() instanceof LogicalTypes.Decimal decimal && bytes.length <= Limits.TEXT_LENGTH
                    ? NODES.numberNode(new BigDecimal(new BigInteger(bytes), decimal.getScale()).doubleValue())
                    : NODES.arrayNode();
        }

        /** A local time is given with no zone, so that it is refused and not taken for UTC. */
        private static JsonNode whole(Schema type, long number) {
            String logical = String.valueOf(type.getProp("logicalType"));
            if (!logical.contains("timestamp-")) {
                return NODES.numberNode(number);
            }
            String time = Instant.EPOCH
                    .plus(
                            number,
                            logical.endsWith("nanos")
                                    ? ChronoUnit.NANOS
                                    : logical.endsWith("micros") ? ChronoUnit.MICROS : ChronoUnit.MILLIS)
                    .toString();
            return NODES.textNode(logical.startsWith("local-") ? time.replace("Z", "") : time);
        }
    }
}
