package io.fleetrisk.formats.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.formats.text.Notes;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs whose other columns say what a value means. In each, {@code ~} ends a line and {@code @} is a time. */
class LogColumnsTest {
    private static Reading read(String log, String... columns) {
        return Reading.of(
                log.replace('~', '\n').replaceAll("@(\\d)", "2024-03-01T10:00:0$1Z"),
                ReadOptions.DEFAULT.withVessel("tern").withLayout(ColumnChoices.parse(List.of(columns)), null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tag,Time,Value,EngUnits~oil,@0,12,psi                              | oil 12.0 psi
            Tag,Time,Value,Maß~oil,@0,12,psi                                   | oil 12.0 psi
            Tag,Time,Value (lb/in2)~oil,@0,12                                  | oil 12.0 lb/in2
            Time,oil,Unit,exh,Unit~@0,12,psi,700,degF                          | oil 12.0 psi; exh 700.0 degF
            Time,oil,exh,oil unit~@0,12,700,psi                                | oil 12.0 psi; exh 700.0
            Time,Unit,oil~@0,ME1,4                                             | unused; oil 4.0
            Time,Quality,oil,Quality,exh~@0,Bad,0,Good,380                     | missing; exh 380.0
            Time,oil,Quality,exh,Quality.1~@0,4,Good,0,Bad                     | oil 4.0; missing
            Time,oil,exh,oil_Quality,exh_Quality~@0,0,380,Bad,Good             | missing; exh 380.0
            Time,oil.Value,oil.Status~@0,0,BadCommFailure                      | missing
            Time,oil,exh,Quality~@0,0,0,Uncertain                              | missing; missing
            Time,oil,oil quality~@0,4,45                                       | oil 4.0; oil quality 45.0
            Time,oil,Status~@0,1,Fault                                         | oil 1.0; Status ALARM
            Time,oil,Status~@0,4,Good~@1,0,Bad                                 | oil 4.0; missing
            Tag,Time,Value,Kwaliteit~oil,@0,4,Good~oil,@1,0,Bad                | oil 4.0; missing
            Tag,Time,Value,Status~oil,@0,0,0~oil,@1,4,192~oil,@2,0,24          | missing; oil 4.0; missing
            Tag,Time,Value,Status~oil,@0,4,Running~oil,@1,0,Comm Fail          | oil 4.0; missing
            Tag,Time,Value,Status~oil,@0,4,OK~oil,@1,0,0x80000000              | oil 4.0; missing
            Tag,Time,Value,Quality~oil,@0,0,0~oil,@1,4,192                     | missing; missing
            Tag,Time,Value,Validity~oil,@0,0,0~oil,@1,4,1                      | missing; oil 4.0
            Time,Tag,State~@0,trip,Active~@1,trip,ACK~@2,trip,RTN              | trip ALARM; unused; trip CLEARED
            Time,Tag,State,Value~@0,oil,LOW,1.2~@1,oil,OK,4                    | oil ALARM; oil 1.2; oil CLEARED; oil 4.0
            Time,Tag,State,Value~@0,trip,Alarm,~@1,trip,OK,                    | trip ALARM; trip CLEARED
            Time,oil,trip~@0,Shutdown,Shutdown~@1,4,None~@2,I/O Timeout,Normal | missing; trip ALARM; oil 4.0; trip CLEARED; missing; trip CLEARED
            Time,oil,oil Quality~@0,4,Good~@1,0,Not Connected~@2,0,Override    | oil 4.0; missing; missing
            Time,oil,oil Status~@0,4,Good~@1,0,Sensor fault                    | oil 4.0; missing
            Time,oil,oil Quality~@0,4,192~@1,0,0~@2,0,24                       | oil 4.0; missing; missing
            Unit,psi,degF~Time,oil,exh~@0,12,600                               | oil 12.0 psi; exh 600.0 degF
            TIMESTAMP,RECORD,oil~TS,RN,psi~,,Smp~@0,7,12                       | RECORD 7.0 RN; oil 12.0 psi
            Tag,oil,exh~Unit,psi,degF~@0,12,600                                | oil 12.0 psi; exh 600.0 degF
            Time,oil [bar],Unit~@0,4,A                                         | oil 4.0 bar
            Time,Tag,Value,Questionable~@0,oil,4,False~@1,oil,0,True           | oil 4.0; missing
            Time,Tag,Value,Good~@0,oil,4,True~@1,oil,0,False                   | oil 4.0; missing
            Time,Tag,Value,Valid~@0,oil,4,1.0~@1,oil,0,0.0                     | oil 4.0; missing
            Time,Tag,Value,Status~@0,trip,Alarm,Acknowledged~@1,exh,500,Acked  | trip ALARM; exh 500.0
            Time,Tag,Value,Status~@0,trip,Normal,Active                        | trip CLEARED
            Time,Tag,Value,Status~@0,oil,0,Fault~@1,oil,4,Good                 | missing; oil 4.0
            Time,Tag,Value,State~@0,oil,1.5,Alarm~@1,oil,4,Returned            | oil ALARM; oil 1.5; oil CLEARED; oil 4.0
            Time,Tag,State~@0,trip,Active~@1,trip,Cleared Unacked              | trip ALARM; trip CLEARED
            Time On,Time Off,Tag,State~@0,@5,trip,Alarm~@1,,fire,Alarm         | trip ALARM; trip CLEARED; fire ALARM
            Time,oil~@0,１２                                                   | oil 12.0
            Time,oil~@0,None~@1,4                                              | missing; oil 4.0
            Time,oil,Time,exh~@0,4,@1,380~@2,5,,~,,@3,381~@4,6,soon,382        | oil 4.0; exh 380.0; oil 5.0; missing; missing; exh 381.0; oil 6.0; bad-time@5
            Time,Temp (PS),Draft (ft)~@0,40,30                                 | Temp (PS) 40.0; Draft 30.0 ft
            """)
    void aValueIsReadWithItsUnitQualityAndState(String log, String expected) {
        assertThat(read(log).summary()).containsExactly(expected.split("; ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Time,oil,Time.1,exh~@0,4,@5,380                        | 00Z 05Z
            oil,Time,exh,Time~4,@0,380,@5                          | 00Z 05Z
            Time,oil,exh,exh time~@0,4,380,@5                      | 00Z 05Z
            Time,oil,Time (s),exh~@0,4,17,380                      | 00Z 00Z
            Time,trip~@1,Alarm~@1,Normal~@1,Normal~@1,Alarm        | 01Z 01.001Z 01.001Z 01.002Z
            Time,trip~@3,Alarm~@3,Normal~@2,Alarm~@1,Normal        | 03Z 02.999Z 02Z 01Z
            Tag,Time,Value~trip,@5,Alarm~trip,@5,Normal~oil,@1,4   | 05Z 05.001Z 01Z
            Time LO,oil,Time Exh,exh~@0,4,@5,380                   | 00Z 05Z
            Time,oil~@1,4~@1,3                                     | 01Z 01Z
            """)
    void aValueHasItsOwnTimeAndAContactKeepsItsOrder(String log, String seconds) {
        assertThat(read(log).times()).map(time -> time.substring(17)).containsExactly(seconds.split(" ", -1));
    }

    @Test
    void aChosenQualityThatIsNamedForOneSignalLeavesTheOthers() {
        assertThat(read("Time,oil,oil_Q,exh~@0,0,Bad,500", "quality=C").summary())
                .containsExactly("missing", "exh 500.0");
    }

    @Test
    void aUnitThatStopsBeingGivenIsWarnedOf() {
        assertThat(Notes.warnings(
                        read("Time,Tag,Value,Unit~@0,oil,12,psi~@1,oil,12,").notes()))
                .singleElement()
                .asString()
                .contains(":3: 'oil' has no unit here, and 'psi' above");
    }

    @Test
    void telegrafMayHaveTheUnitAndTheStatusAmongItsFields() {
        String metric = "{'name':'er','timestamp':1709287200,'fields':{'oil':12,%s}}~".replace('\'', '"');

        assertThat(read(metric.replace("%s", "\"unit\":\"psi\"") + metric.replace("%s", "\"status\":\"Bad\""))
                        .summary())
                .containsExactly("oil 12.0 psi", "missing");
    }

    @Test
    void theFlagGivesColumnsTheirRolesAndTheNoteNamesTheRest() {
        String log = "Saved,Punkt,Når,Tall,Rå~@9,oil,@0,4,812";

        Reading reading = read(log, "signal=B", "time=når", "value=4");

        assertThat(reading.summary()).containsExactly("oil 4.0");
        assertThat(reading.times()).containsExactly("2024-03-01T10:00:00Z");
        assertThat(reading.notes())
                .singleElement()
                .asString()
                .contains("time 'Når' (column C)", "ignored 'Saved' (column A), 'Rå' (column E)");
        assertThat(read("Time,oil,Quality~@0,4,7", "quality=none").summary()).containsExactly("oil 4.0", "Quality 7.0");
        assertThatThrownBy(() -> read(log, "signal=Tag"))
                .hasMessageContainingAll("--column signal=Tag names no column", "B 'Punkt'");
    }

    @ParameterizedTest
    @CsvSource({
        "192, true",
        "216, true",
        "0xC0, true",
        "0x00D8, true",
        "Good, true",
        "0, false",
        "24, false",
        "64, false",
        "Bad, false"
    })
    void oneCodeStandsForAllTheGoodOnesOfClassicOpc(String code, boolean good) {
        ReadOptions options = ReadOptions.DEFAULT.withVessel("tern").withGoodQuality(List.of("192"));

        assertThat(Reading.of("Time,oil,Quality\n2024-03-01T10:00Z,4," + code, options)
                        .summary())
                .containsExactly(good ? "oil 4.0" : "missing");
    }

    @Test
    void aNativeReadingIsMissingOnlyForAQualityThatIsKnownToBeBad() {
        String event = "{\"time\":1709287200.5,\"signal\":\"oil\",%s}~";

        Reading reading = read(Stream.of(
                        "'value':4,'quality':192",
                        "'value':0,'quality':'uncertain'",
                        "'value':9,'status':'fault'",
                        "'kind':'FAILURE','quality':'bad'")
                .map(rest -> event.replace("%s", rest.replace('\'', '"')))
                .collect(Collectors.joining()));

        assertThat(reading.summary()).containsExactly("oil 4.0", "missing", "oil 9.0", "oil FAILURE");
        assertThat(reading.times()).containsOnly("2024-03-01T10:00:00.500Z");
        assertThatThrownBy(() -> EventJson.condition(
                        Json.MAPPER.createObjectNode().put("signal", "oil").put("quality", "Bad")))
                .as("sent straight to Kafka")
                .hasMessageContaining("bad quality");
    }

    @Test
    void aFieldOfTelegrafUnderOtherTagsIsAnotherSensor() {
        Reading reading = read("""
                {"metrics": [
                  {"name": "opcua", "tags": {"engine": "port", "host": "a"}, "fields": {"oil": 4, "Quality": "OK (0x0)"}, "timestamp": 1709287200000},
                  {"name": "opcua", "tags": {"engine": "stbd"}, "fields": {"oil": 0, "Quality": "BadTimeout"}, "timestamp": 1709287200000},
                  {"name": "oil", "tags": {"vessel": "skua", "unit": "psi"}, "fields": {"value": 12}, "timestamp": 1709287200}]}
                """);

        assertThat(reading.summary()).containsExactly("oil 4.0", "missing", "oil 12.0 psi");
        assertThat(reading.conditions())
                .extracting("vesselId", "source")
                .containsExactly(tuple("tern", "port"), tuple("skua", null));
    }

    @Test
    void aTagOfTelegrafThatCouldNameASignalTellsSensorsApartWhereItNamesNone() {
        Reading reading = read("""
                {"metrics": [
                  {"name": "temp", "tags": {"sensor": "port"}, "fields": {"exh": 95}, "timestamp": 1709287200},
                  {"name": "temp", "tags": {"sensor": "stbd"}, "fields": {"exh": 40}, "timestamp": 1709287201},
                  {"name": "temp", "tags": {"channel": "7", "signal": "exh"}, "fields": {"value": 50}, "timestamp": 1709287202}]}
                """);

        assertThat(reading.conditions())
                .extracting("signal", "source")
                .containsExactly(tuple("exh", "port"), tuple("exh", "stbd"), tuple("exh", "7"));
    }
}
