package io.fleetrisk.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.avro.Condition;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.stream.avro.AvroCodec;
import io.fleetrisk.stream.avro.EventAvro;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Conditions have a JSON writer and an Avro reader of their own, which must agree with the libraries' general ones. */
class ConditionFormsTest {
    private static final List<String> TEXTS = Arrays.asList(null, "", "bar", "°C", "\"\\/\n\t\0", "船 🚢");
    private static final List<ConditionKind> KINDS = List.of(ConditionKind.values());
    private static final List<Double> VALUES =
            Arrays.asList(null, 0.0, -0.0, 0.1, 1e21, 4.9e-324, -273.15, Double.NaN, Double.NEGATIVE_INFINITY);

    private static Stream<ConditionEvent> events() {
        Random random = new Random(1);
        IntFunction<String> text = from -> TEXTS.get(random.nextInt(from, TEXTS.size()));
        return Stream.generate(() -> new ConditionEvent(
                        text.apply(1),
                        Instant.ofEpochMilli(1_700_000_000_000L + 250L * random.nextInt(9)),
                        text.apply(1),
                        KINDS.get(random.nextInt(KINDS.size())),
                        VALUES.get(random.nextInt(VALUES.size())),
                        text.apply(0),
                        text.apply(0)))
                .limit(2_000);
    }

    @Test
    void aLineOfJsonHasWhatTheMapperWouldWriteAndReadsBack() {
        events().forEach(event -> {
            ObjectNode general = Json.MAPPER.valueToTree(event);
            general.properties().removeIf(field -> field.getValue().isNull());
            JsonNode line = EventJson.parse(EventJson.write(event));

            assertThat(line).isEqualTo(EventJson.parse(Json.bytes(general)));
            assertThat(EventJson.condition(line)).isEqualTo(event);
        });
    }

    @Test
    void damagedAvroIsReadOrRefusedAsTheGeneralReaderWould() {
        AvroCodec<Condition> general = AvroCodec.of(new Condition());
        Random random = new Random(2);
        events().forEach(event -> {
            byte[] whole = EventAvro.CONDITION.encode(event);
            assertThat(EventAvro.CONDITION.decode(whole)).isEqualTo(event);

            byte[] bytes = Arrays.copyOf(whole, whole.length - random.nextInt(2));
            bytes[random.nextInt(10, bytes.length)] = (byte) random.nextInt(16);
            assertThat(orNothing(() -> ByteBuffer.wrap(EventAvro.CONDITION.encode(EventAvro.CONDITION.decode(bytes)))))
                    .isEqualTo(orNothing(() -> general.decode(bytes))
                            .filter(read -> read.getKind() != io.fleetrisk.avro.ConditionKind.UNKNOWN)
                            .map(read -> ByteBuffer.wrap(general.encode(read))));
        });
    }

    private static <T> Optional<T> orNothing(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (RejectedException e) {
            return Optional.empty();
        }
    }
}
