package io.fleetrisk.topology;

import static io.fleetrisk.topology.Fleets.FILTER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.avro.AvroCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RejectionsTest {
    private static final Topic<ConditionEvent> CONDITIONS = Topics.DEFAULT.conditions();
    private static final Topic<JudgementEvent> JUDGEMENTS = Topics.DEFAULT.judgements();
    private static final String READING =
            "{\"vesselId\":\"ship\",\"time\":\"2026-03-10T12:00:00Z\",\"signal\":\"" + FILTER + "\",\"value\":0.8}";
    private static final String RATING =
            "{\"vesselId\":\"ship\",\"time\":\"2026-03-10T12:00:00Z\",\"assessment\":\"lng-transfer\",\"expert\":\"panel\",\"hazard\":\"S17\",\"criterion\":\"P\",\"value\":\"5\"}";
    private static final byte[] AVRO =
            CONDITIONS.encode(ConditionEvent.reading("ship", DrivenFleet.START, FILTER, 0.8));

    private static Arguments reading(String from, String to, RejectionCause cause, String reason) {
        return Arguments.of(CONDITIONS, READING.replace(from, to).getBytes(UTF_8), cause, reason);
    }

    private static Arguments rating(String from, String to, RejectionCause cause, String reason) {
        return Arguments.of(JUDGEMENTS, RATING.replace(from, to).getBytes(UTF_8), cause, reason);
    }

    private static Arguments bytes(byte[] bytes, String reason) {
        return Arguments.of(CONDITIONS, bytes, RejectionCause.MALFORMED, reason);
    }

    static Stream<Arguments> badInput() {
        byte[] hugeString = ByteBuffer.allocate(15)
                .put(AVRO, 0, 10)
                .put(HexFormat.of().parseHex("80ffffff0e"))
                .array();
        byte[] unknownKind = AvroCodec.of(new io.fleetrisk.avro.Condition())
                .encode(new io.fleetrisk.avro.Condition(
                        "ship", DrivenFleet.START, FILTER, io.fleetrisk.avro.ConditionKind.UNKNOWN, 0.8, null, null));
        return Stream.of(
                bytes(new byte[] {0, -1, 17, 4}, "cannot parse"),
                bytes(new byte[0], "empty"),
                bytes("[".repeat(5_000).getBytes(UTF_8), "nesting depth"),
                bytes((READING + READING).getBytes(UTF_8), "one JSON event"),
                bytes(Arrays.copyOf(AVRO, 30), "cannot parse as an Avro Condition"),
                bytes(Arrays.copyOf(AVRO, AVRO.length + 1), "bytes follow"),
                bytes(hugeString, "cannot parse as an Avro Condition"),
                bytes(unknownKind, "UNKNOWN"),
                bytes(HexFormat.of().parseHex("c3010102030405060708"), "not that of a known Condition schema"),
                reading("ship", "ghost", RejectionCause.UNKNOWN_VESSEL, "unknown vessel 'ghost'"),
                reading("0.8", "NaN", RejectionCause.BAD_VALUE, "NaN is not a finite number"),
                reading("0.8", "1e999", RejectionCause.BAD_VALUE, "not a finite number"),
                reading("0.8", "\"high\"", RejectionCause.BAD_VALUE, "'high' is not a number"),
                reading("0.8", "null", RejectionCause.BAD_VALUE, "has no value"),
                reading("0.8", "0.8,\"value\":0.1", RejectionCause.MALFORMED, "Duplicate field"),
                reading("0.8", "80,\"units\":\"kPa\"", RejectionCause.MALFORMED, "did you mean 'unit'"),
                reading("0.8", "80,\"uint\":\"kPa\"", RejectionCause.MALFORMED, "did you mean 'unit'"),
                reading("0.8", "0.8,\"unit\":\"rpm\"", RejectionCause.BAD_UNIT, "'rpm' does not convert"),
                reading("0.8", "0.8,\"kind\":\"ALARN\"", RejectionCause.MALFORMED, "did you mean 'ALARM'"),
                reading(
                        "0.8",
                        "0.8,\"source\":\"" + "x".repeat(300) + "\"",
                        RejectionCause.OVER_LIMIT,
                        "longer than 256"),
                reading("0.8", "0.8" + " ".repeat(70_000), RejectionCause.OVER_LIMIT, "over the limit"),
                reading("2026", "2036", RejectionCause.BAD_TIME, "ahead of the clock"),
                reading("12:00:00", "12:31:00", RejectionCause.BAD_TIME, "ahead of the clock"),
                reading("2026", "1970", RejectionCause.BAD_TIME, "before 2000"),
                reading("2026", "+999999999", RejectionCause.BAD_TIME, "not ISO 8601"),
                reading("00Z", "00", RejectionCause.BAD_TIME, "no time zone"),
                rating(
                        "lng-transfer",
                        "lng-transfre",
                        RejectionCause.UNKNOWN_ASSESSMENT,
                        "did you mean 'lng-transfer'"),
                rating("panel", "nobody", RejectionCause.BAD_JUDGEMENT, "'nobody'"),
                rating("S17", "S99", RejectionCause.BAD_JUDGEMENT, "'S99'"),
                rating("\"5\"", "\"sometimes\"", RejectionCause.BAD_JUDGEMENT, "'sometimes'"),
                rating(",\"value\":\"5\"", "", RejectionCause.MALFORMED, "send null to restore"),
                rating("\"criterion\"", "\"left\"", RejectionCause.MALFORMED, "either 'hazard' and 'criterion'"));
    }

    @ParameterizedTest(name = "{3}")
    @MethodSource("badInput")
    void badInputIsKeptWithItsReasonWhileTheRestFlowsOn(
            Topic<?> topic, byte[] bytes, RejectionCause cause, String reason) {
        try (DrivenFleet fleet = new DrivenFleet(Fleets.of(Fleets.lng(), "ship"))) {
            Outputs outputs = fleet.sendBytes(topic, bytes).read("ship", FILTER, 0.5);

            assertThat(outputs.rejections()).singleElement().satisfies(rejection -> {
                assertThat(rejection.reason()).contains(reason);
                assertThat(rejection.cause()).isEqualTo(cause);
                assertThat(rejection.bytes()).isEqualTo(bytes);
                assertThat(rejection.origin()).isEqualTo(topic.name() + "-0@0");
            });
            assertThat(fleet.last(Topics.DEFAULT.rejections()).key())
                    .asString(UTF_8)
                    .isEqualTo("any key");
            assertThat(fleet.count("fleetrisk.rejections", "reason", cause.toString()))
                    .isEqualTo(1);
            assertThat(outputs.hazard("ship/lng-transfer", "S17").condition()).isEqualTo(0.5);
            assertThat(outputs.windows().values())
                    .hasSize(2)
                    .extracting(FleetWindow::maxPeak)
                    .containsOnly(0.5);
        }
    }

    @Test
    void aRecordWithNoValueIsARejection() {
        try (DrivenFleet fleet = new DrivenFleet(Fleets.of(Fleets.lng(), "ship"))) {
            assertThat(fleet.sendBytes(CONDITIONS, null).settle().rejections())
                    .extracting(Rejection::reason)
                    .containsExactly("it is empty");
        }
    }

    @Test
    void aSignalTakesOnlySoManySources() {
        try (DrivenFleet fleet = new DrivenFleet(Fleets.of(Fleets.lng(), "ship"))) {
            IntStream.rangeClosed(0, Limits.SOURCES_PER_SIGNAL)
                    .forEach(i -> fleet.send(new ConditionEvent(
                            "ship", fleet.now(), FILTER, ConditionKind.READING, 0.2, null, "s" + i)));

            assertThat(fleet.settle().rejections())
                    .extracting(Rejection::cause)
                    .containsExactly(RejectionCause.OVER_LIMIT);
        }
    }

    @Property(tries = 5_000, seed = "20")
    void damagedBytesGiveAnEventOrARejectionAndNothingElse(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = (random.nextBoolean() ? AVRO : READING.getBytes(UTF_8)).clone();
        for (int damage = random.nextInt(1, 5); damage > 0; damage--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        try {
            assertThat(ADMISSION
                            .admit(CONDITIONS.decode(bytes), DrivenFleet.START)
                            .vessel()
                            .id())
                    .isEqualTo("ship");
        } catch (RejectedException e) {
            assertThat(e.reason()).isNotBlank().doesNotContainPattern("\\p{Cntrl}");
        }
    }

    private static final Admission ADMISSION = Admission.of(Fleets.of(Fleets.lng(), "ship"));
}
