package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.model.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SensorLogTest {
    private static final ReadOptions TERN = ReadOptions.DEFAULT.withVessel("tern");
    private static final ReadOptions UTC = TERN.withTimes(ZoneId.of("UTC"), null);
    private static final ReadOptions OSLO = TERN.withTimes(ZoneId.of("Europe/Oslo"), null);

    private static Reading at(ReadOptions options, String... times) {
        return Reading.of("time;x\n" + String.join(";1\n", times) + ";1\n", options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,oil [kPa]\n2024-03-01 10:00:00,350.5\n",
                "Zeit;oil (kPa)\r\n01.03.2024 10:00;350,5\r\n",
                "Pump log\nDate:,2024-02-29\n\n,Timestamp,\"oil\n(kPa)\"\n,2024-03-01T10:00,350.5\n",
                "Date\tTime\toil\n\t\tkPa\n2024-03-01\t10:00:00\t350.5\n",
                "time,oil（kPa）\n2024-03-01 10:00,350.5\n",
                "time,signal,value\n,,[kPa]\n2024-03-01 10:00,oil,350.5\n",
                "when,oil\n2024-03-01 10:00,350.5 kPa\n",
                "Local time,Time (UTC+2),oil [kPa]\n2024-03-01 23:00,2024-03-01 12:00,350.5\n",
                "time,signal,value,unit\n2024-03-01 10:00,oil,350.5,kPa\n",
                "Tag,Timestamp,Value [kPa],Quality\noil,2024-03-01 10:00,350.5,Good\n"
            })
    void everyLayoutGivesTheSameReading(String log) {
        Reading reading = Reading.of(log, UTC);

        assertThat(reading.summary()).containsExactly("oil 350.5 kPa");
        assertThat(reading.times()).containsExactly("2024-03-01T10:00:00Z");
    }

    @Test
    void readsAWorkbookWithRealDates() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", null)) {
            Worksheet sheet = book.newWorksheet("log");
            sheet.value(0, 0, "Time");
            sheet.value(0, 1, "oil");
            sheet.value(1, 0, LocalDateTime.parse("2024-03-01T10:00:07"));
            sheet.style(1, 0).format("yyyy-mm-dd hh:mm:ss").set();
            sheet.value(1, 1, 3.125);
        }

        Reading reading = Reading.of(bytes.toByteArray(), UTC, ModelledSignals.NO_MODEL);

        assertThat(reading.summary()).containsExactly("oil 3.125");
        assertThat(reading.times()).containsExactly("2024-03-01T10:00:07Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-13 14:00:00        | 2024-03-13T13:00:00Z
            2024-07-13 14:00:00,25     | 2024-07-13T12:00:00.250Z
            2024-03-13T14:00:00Z       | 2024-03-13T14:00:00Z
            2024-03-13 14:00:00 +0530  | 2024-03-13T08:30:00Z
            2024-03-13 14:00 UTC-3     | 2024-03-13T17:00:00Z
            20240313T140000Z           | 2024-03-13T14:00:00Z
            13/03/2024 14:00           | 2024-03-13T13:00:00Z
            3/13/2024 2:00:00 PM       | 2024-03-13T13:00:00Z
            3/13/2024 12:30 AM         | 2024-03-12T23:30:00Z
            13-Mar-24 14:00            | 2024-03-13T13:00:00Z
            March 13, 2024 14:00       | 2024-03-13T13:00:00Z
            1710338400                 | 2024-03-13T14:00:00Z
            1710338400250              | 2024-03-13T14:00:00.250Z
            """)
    void readsTimesAsLoggersWriteThem(String written, String instant) {
        assertThat(at(OSLO, written).times()).containsExactly(instant);
    }

    @Test
    void aDateThatCouldBeTwoDaysNeedsTheOrderSaidOrShown() {
        assertThatThrownBy(() -> at(UTC, "01/02/2024 10:00"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("input:2:", "01/02/2024", "--date-order");
        assertThat(at(TERN.withTimes(ZoneId.of("UTC"), DateOrder.MDY), "01/02/2024 10:00")
                        .times())
                .containsExactly("2024-01-02T10:00:00Z");
        assertThat(at(UTC, "31/01/2024 10:00", "01/02/2024 10:00").times()).endsWith("2024-02-01T10:00:00Z");
    }

    @Test
    void aTimeThatSummerTimeSkipsIsRejected() {
        Reading reading = at(OSLO, "2024-03-31 01:59", "2024-03-31 02:30", "2024-03-31 03:00");

        assertThat(reading.summary()).containsExactly("x 1.0", "bad-time@3", "x 1.0");
        assertThat(reading.unreadable(1).fault()).hasMessageContaining("does not exist in Europe/Oslo");
    }

    @ParameterizedTest
    @CsvSource({
        "01:20 01:40 02:00 02:20 02:40 02:00 02:20 02:40 03:00, 23:20 23:40 00:00 00:20 00:40 01:00 01:20 01:40 02:00",
        "00:00 01:00 02:00 02:00 03:00, 22:00 23:00 00:00 01:00 02:00",
        "01:58 01:59 02:00 02:00 02:01, 23:58 23:59 00:00 00:00 00:01",
        "03:30 03:00 02:30 02:00 02:30 02:00 01:30, 02:30 02:00 01:30 01:00 00:30 00:00 23:30"
    })
    void theHourThatOccursTwiceFollowsThePaceOfTheLog(String local, String utc) {
        Reading reading = at(OSLO, local.replaceAll("\\d\\d:", "2024-10-27T$0").split(" ", -1));

        assertThat(reading.times()).map(time -> time.substring(11, 16)).containsExactly(utc.split(" ", -1));
    }

    @Test
    void aLogThatStartsInTheRepeatedHourIsNotGuessedAt() {
        assertThat(at(OSLO, "2024-10-27 02:30", "2024-10-27 03:00").summary()).containsExactly("bad-time@2", "x 1.0");
    }

    @Test
    void aBadCellOrRowSpoilsOnlyItself() {
        Reading reading = Reading.of("""
                time,a,b
                2024-03-01 10:00,,NaN
                2024-03-01 10:01,#VALUE!,High
                2024-02-30 10:02,1,2
                2024-03-01 10:03,1,5,2
                2024-03-01 10:04,0
                """, UTC);

        assertThat(reading.summary())
                .containsExactly(
                        "missing",
                        "missing",
                        "bad-value@3",
                        "b ALARM",
                        "bad-time@4",
                        "malformed@5",
                        "a 0.0",
                        "missing");
        assertThat(reading.bytes(5)).isEqualTo("2024-03-01 10:03,1,5,2");
    }

    @Test
    void logsJoinedEndToEndAreEachReadByTheirOwnHeader() {
        String log = "time,a,b\n2024-03-01 10:00,1,2\ntime,b,a\n2024-03-01 10:01,3,4\n";

        assertThat(Reading.of(log, UTC).summary()).containsExactly("a 1.0", "b 2.0", "b 3.0", "a 4.0");
    }

    @Test
    void aRowForEachValueMayNameItsVesselKindAndQuality() {
        Reading reading = Reading.of("""
                vesselId,time,signal,kind,value,quality
                tern,2024-03-01T10:00Z,oil,,3,
                skua,2024-03-01T10:00Z,oil,failure,,
                skua,2024-03-01T10:00Z,oil,,0,Bad
                """);

        assertThat(reading.summary()).containsExactly("oil 3.0", "oil FAILURE", "missing");
        assertThat(reading.conditions()).extracting("vesselId").containsExactly("tern", "skua");
    }

    @Test
    void headingsMatchTheModelInAnyCaseAndTheOthersAreNamed() {
        byte[] log = "time,OIL,Remark\n2024-03-01 10:00,3,changed the filter\n".getBytes(UTF_8);

        Reading reading = Reading.of(log, UTC, Signals.PUMP);

        assertThat(reading.summary()).containsExactly("Oil 3.0", "unused");
        assertThat(reading.notes())
                .containsExactly(
                        "input:1: using time 'time' (column A), and 2 columns as signals",
                        "input: no signal or alias of the model is named 'Remark'");
    }

    @Test
    void withNoModelTextIsARemarkUnlessNumbersCameBeforeIt() {
        String log = "time,oil,remark\n2024-03-01 10:00,3,start\n2024-03-01 10:01,error,stop\n";

        assertThat(Reading.of(log, UTC).summary()).containsExactly("oil 3.0", "unused", "bad-value@3", "unused");
    }

    @Test
    void aUnitThatIsNotKnownIsPassedOnToBeRefusedAndNotDropped() {
        assertThat(Reading.of("time,a\n,[kpc]\n2024-03-01 10:00,3\n", UTC).summary())
                .containsExactly("a 3.0 kpc");
        assertThat(Reading.of("time,a [kpc]\n2024-03-01 10:00,3\n", UTC).summary())
                .containsExactly("a 3.0 kpc");
    }

    @Test
    void saysWhatIsLacking() {
        assertThat(at(UTC, "45365.4167").unreadable(0).fault()).hasMessageContaining("count of days");
        assertThatThrownBy(() -> at(ReadOptions.DEFAULT, "2024-03-01T10:00Z")).hasMessageContaining("--vessel");
        assertThatThrownBy(() -> Reading.of("a,b\n1,2\n", UTC)).hasMessageContainingAll("input:1:", "named time");
        assertThatThrownBy(() -> ReadOptions.zone("Oslo")).hasMessageContaining("Europe/Oslo");
    }
}
