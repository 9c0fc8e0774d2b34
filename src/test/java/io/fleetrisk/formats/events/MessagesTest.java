package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.InvalidInputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
    private static final Instant ARRIVAL = Instant.parse("2024-03-01T10:00:09Z");

    private final List<String> read = new ArrayList<>();

    private void take(Item item) {
        if (item instanceof Item.Parsed parsed && parsed.event() instanceof ConditionEvent event) {
            read.add(Stream.of(
                            event.vesselId(),
                            event.time().toString().substring(17),
                            event.signal(),
                            event.value() == null ? event.kind() : event.value(),
                            event.unit())
                    .filter(Objects::nonNull)
                    .map(String::valueOf)
                    .collect(Collectors.joining(" ")));
        } else {
            read.add(
                    item instanceof Item.Unreadable broken
                            ? broken.fault().reason()
                            : item.getClass().getSimpleName());
        }
    }

    private static Messages messages(boolean oneServer) {
        return new Messages(new EventFiles(ReadOptions.DEFAULT, ModelledSignals.NO_MODEL, note -> {}), oneServer);
    }

    private static byte[] bytes(String text) {
        return text.replace('`', '"')
                .replace('~', '\n')
                .replace("@", "2024-03-01T10:00:00Z")
                .getBytes(UTF_8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3.5                                                        | stamped  | tern 09Z oil 3.5
            `350 kPa`~                                                 | stamped  | tern 09Z oil 350.0 kPa
            Alarm                                                      | stamped  | tern 09Z oil ALARM
            OFF                                                        | stamped  | tern 09Z oil 0.0
            1,250                                                      | stamped  | could be a decimal
            null                                                       | stamped  | Missing
            3.5                                                        | retained | Missing
            3.5                                                        | plain    | --stamp-on-arrival
            {`value`:3.5}                                              | stamped  | tern 09Z oil 3.5
            {`value`:3.5}                                              | retained | Missing
            {`value`:3.5}                                              | plain    | time' is missing
            {`value`:3.5,`timestamp`:1709287200000}                    | retained | tern 00Z oil 3.5
            {`value`:3.5,`timestamp`:1709287200.25,`wind`:4}           | plain    | tern 00.250Z oil 3.5
            {`value`:0,`time`:`@`,`quality`:`Bad`}                     | plain    | Missing
            {`vesselId`:`skua`,`signal`:`exh`,`time`:`@`,`value`:380}  | stamped  | skua 00Z exh 380.0
            Time,exh [degF]~@,700                                      | plain    | tern 00Z exh 700.0 degF
            {`value`:                                                  | stamped  | not valid JSON
            """)
    void theTopicNamesWhatThePayloadDoesNot(String payload, String how, String expected) {
        messages(false)
                .read(
                        new Envelope(
                                "ships/tern/oil",
                                "tern",
                                "oil",
                                how.equals("plain") ? null : ARRIVAL,
                                how.equals("retained")),
                        bytes(payload),
                        this::take);

        assertThat(read).singleElement().asString().contains(expected);
    }

    @Test
    void aServersHelloAndUnitsHoldForItsLaterMessagesButOnABrokerOnlyTheUnitsDo() {
        for (boolean oneServer : List.of(true, false)) {
            Messages messages = messages(oneServer);
            for (String message : List.of(
                    "{`version`:`2`,`roles`:[],`self`:`vessels.tern`}",
                    "{`context`:`vessels.tern`,`updates`:[{`meta`:[{`path`:`oil`,`value`:{`units`:`kPa`}}]}]}",
                    "{`context`:`vessels.tern`,`updates`:[{`timestamp`:`@`,`values`:[{`path`:`oil`,`value`:1}]}]}",
                    "{`updates`:[{`timestamp`:`@`,`values`:[{`path`:`oil`,`value`:2}]}]}")) {
                messages.read(Envelope.of("server"), bytes(message), this::take);
            }
        }

        assertThat(read).hasSize(4).startsWith("tern 00Z oil 1.0 kPa", "tern 00Z oil 2.0 kPa", "tern 00Z oil 1.0 kPa");
        assertThat(read.get(3)).contains("names no vessel");
    }

    @Test
    void aChannelListThatComesAgainAndAgainTakesNoMoreRoom() {
        Messages messages = messages(false);
        String list =
                "{`Package`:{`Header`:{`ShipID`:`tern`},`DataChannelList`:{`DataChannel`:[{`DataChannelID`:{`LocalID`:`oil`,`ShortID`:`1`},`Property`:{`Unit`:{`UnitSymbol`:`psi`}}}]}}}";
        IntStream.range(0, 1_100).forEach(n -> messages.read(Envelope.of("iso"), bytes(list), this::take));

        messages.read(
                Envelope.of("iso"),
                bytes(
                        "{`Package`:{`Header`:{`ShipID`:`tern`},`TimeSeriesData`:[{`TabularData`:[{`DataChannelID`:[`1`],`DataSet`:[{`TimeStamp`:`@`,`Value`:[`12`]}]}]}]}}"),
                this::take);

        assertThat(read).containsExactly("tern 00Z oil 12.0 psi");
    }

    @Test
    void noPayloadStopsTheReadingButAFaultInTheSinkDoes() {
        Messages messages = messages(false);
        Envelope envelope = new Envelope("t", "tern", "oil", ARRIVAL, false);
        Random random = new Random(15);
        for (String start : List.of("", "1f8b08", "504b0304", "d0cf11e0a1b11ae1", "fffe", "3c3f786d6c", "7b22")) {
            for (int trial = 0; trial < 30; trial++) {
                byte[] noise = new byte[20 + random.nextInt(600)];
                random.nextBytes(noise);
                read.clear();
                messages.read(
                        envelope, HexFormat.of().parseHex(start + HexFormat.of().formatHex(noise)), this::take);
                assertThat(read).isNotEmpty().noneMatch(line -> line.contains("Exception") || line.startsWith("tern"));
            }
        }

        assertThatThrownBy(() -> messages.read(envelope, bytes("1"), item -> {
                    throw new InvalidInputException("the disk is full");
                }))
                .hasMessage("the disk is full");
    }
}
