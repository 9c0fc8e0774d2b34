package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.RejectionCause;
import java.io.ByteArrayInputStream;
import java.io.SequenceInputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NativeJsonTest {
    private static final String A = event("a");
    private static final String B = event("b");

    private static String event(String signal) {
        return "{\"vesselId\":\"v\",\"time\":\"2024-03-01T10:00:00Z\",\"signal\":\"" + signal + "\",\"value\":1}";
    }

    private static Reading read(byte[] bytes) {
        return Reading.of(bytes, ReadOptions.DEFAULT, ModelledSignals.NO_MODEL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s\n%s",
                "%s\r\n\r\n%s\r\n",
                "%s%s",
                "[%s,%s]",
                "[\n  %s,\n  %s,\n]\n",
                "[%s]\n[%s]",
                "\uFEFF%s\n\uFEFF%s\n",
                "\u001e%s\n\0\0\0%s\n"
            })
    void takesAnyWayOfListingEvents(String layout) {
        assertThat(Reading.of(layout.formatted(A, B)).summary()).containsExactly("a 1.0", "b 1.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "not json",
                "[ERROR] link down",
                "{\"vesselId\":\"v\",\"ti",
                "{\"vesselId\":",
                "{\"vesselId\":\"v\"",
                "{\"list\":[",
                "{'single':'quotes'}",
                "{\"value\":1,\"value\":2}",
                "{\"vesselId\":\"v\"}",
                "42"
            })
    void oneBadLineLosesNoOther(String bad) {
        Reading reading = Reading.of(A + "\n" + bad + "\n" + B + "\n" + A + "\n");

        assertThat(reading.summary()).containsExactly("a 1.0", "malformed@2", "b 1.0", "a 1.0");
        assertThat(reading.bytes(1)).isEqualTo(bad);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "\"a, b\"", "[1,2]", "{\"value\":1.2.3}", "{\"value\":1,\"value\":2}"})
    void oneBadElementLosesNoOther(String bad) {
        Reading reading = Reading.of("[" + A + "," + bad + "," + B + "," + bad + "]");

        assertThat(reading.summary()).containsExactly("a 1.0", "malformed@1", "b 1.0", "malformed@1");
        assertThat(reading.bytes(1)).isEqualTo(bad);
    }

    @Test
    void aBrokenObjectOfSeveralLinesIsOneRejection() {
        String broken = "{\n  \"vesselId\": v,\n  \"nested\": {\n    \"x\": 1\n  }\n}";

        assertThat(Reading.of(broken + "\n" + B).summary()).containsExactly("malformed@1", "b 1.0");
        assertThat(Reading.of("[\n" + (broken + ",\n" + B).indent(2) + "]").summary())
                .containsExactly("malformed@2", "b 1.0");
    }

    @Test
    void aStreamJoinedInTheMiddleOfALineIsStillJson() {
        assertThat(Reading.of("0:00Z\",\"value\":1}\n" + B).summary()).containsExactly("malformed@1", "b 1.0");
    }

    @Test
    void anArrayThatIsCutShortSaysSo() {
        assertThat(Reading.of("[" + A + ",").unreadable(1).fault()).hasMessageContaining("cut short");
    }

    @Test
    void whatPassesALimitIsRejectedAndTheRestIsRead() {
        Reading reading = Reading.of(
                String.join("\n", "{\"x\":".repeat(100), event("x".repeat(100_000)), event("x".repeat(3_000_000)), B));

        assertThat(reading.summary()).containsExactly("over-limit@1", "over-limit@2", "over-limit@3", "b 1.0");
        assertThat(reading.unreadable(1).truncated()).isFalse();
        assertThat(reading.unreadable(2).truncated()).isTrue();
        assertThat(reading.bytes(2)).startsWith("{\"vesselId\"");
    }

    @Test
    void readsUtf16WithAndWithoutAMark() {
        assertThat(read(("\uFEFF" + event("°")).getBytes(UTF_16LE)).summary()).containsExactly("° 1.0");
        assertThat(read(event("°").getBytes(UTF_16BE)).summary()).containsExactly("° 1.0");
    }

    @Test
    void readsEveryMemberOfAGzipStreamThatPausesBetweenThem() {
        List<Item> items = new ArrayList<>();

        new EventFiles(ReadOptions.DEFAULT, ModelledSignals.NO_MODEL, note -> {})
                .read(
                        "pipe",
                        () -> new SequenceInputStream(
                                new ByteArrayInputStream(Reading.gzip((A + "\n").getBytes(UTF_8))),
                                new ByteArrayInputStream(Reading.gzip(B.getBytes(UTF_8)))),
                        items::add);

        assertThat(new Reading(items, List.of()).summary()).containsExactly("a 1.0", "b 1.0");
    }

    @Test
    void gzipThatIsCutShortStopsTheReading() {
        byte[] whole = Reading.gzip((A + "\n").repeat(1_000).getBytes(UTF_8));

        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length / 2)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("input: the gzip data is damaged or cut short");
    }

    @Test
    void theOptionsFillInOnlyWhatAnEventLeavesOut() {
        ReadOptions options = ReadOptions.DEFAULT.withVessel("mine").withTimes(ZoneId.of("+02:00"), null);

        Reading reading = Reading.of("{\"time\":\"2024-03-01T10:00:00\",\"signal\":\"a\",\"value\":1}" + B, options);

        assertThat(reading.conditions()).extracting("vesselId").containsExactly("mine", "v");
        assertThat(reading.times()).containsExactly("2024-03-01T08:00:00Z", "2024-03-01T10:00:00Z");
    }

    @Test
    void forwardedBytesArriveAsTheyWereAndNeverAsAnEvent() {
        Item.Unreadable original = Reading.of(A.replace("1}", "\"high\"}")).unreadable(0);

        Item.Unreadable arrived = read(NativeJson.line(original)).unreadable(0);

        assertThat(arrived.bytes()).isEqualTo(original.bytes());
        assertThat(arrived.fault()).hasMessage(original.fault().reason());
        assertThat(arrived.fault().kind()).isEqualTo(RejectionCause.MALFORMED);
    }
}
