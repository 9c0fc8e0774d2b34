package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalKTest {
    private static final String MMSI = "vessels.urn:mrn:imo:mmsi:257000001";
    private static final String UUID = "vessels.urn:mrn:signalk:uuid:";

    private static String delta(String context, String path, String value) {
        return """
                {"updates": [{"source": {"label": "can0", "src": "17"}, "timestamp": "2024-03-01T10:00:00.250Z",\
                 "values": [{"path": "%s", "value": %s}]}], "context": "%s"}
                """.formatted(path, value, context);
    }

    @Test
    void aValueCarriesItsVesselTimeAndSource() {
        assertThat(Reading.of(delta(MMSI, "propulsion.main.oilPressure", "350000"))
                        .conditions())
                .singleElement()
                .hasToString(
                        "ConditionEvent[vesselId=urn:mrn:imo:mmsi:257000001, time=2024-03-01T10:00:00.250Z,"
                                + " signal=propulsion.main.oilPressure, kind=READING, value=350000.0, unit=Pa, source=can0.17]");
    }

    @ParameterizedTest
    @CsvSource({
        "propulsion.port.revolutions, Hz",
        "propulsion.port.temperature, K",
        "propulsion.port.transmission.oilTemperature, K",
        "propulsion.port.fuel.pressure, Pa",
        "propulsion.port.fuel.rate, m3/s",
        "propulsion.port.engineLoad, ratio",
        "propulsion.port.alternatorVoltage, V",
        "environment.current.drift, m/s",
        "environment.heave, m",
        "steering.rudderAngleTarget, rad",
        "steering.autopilot.maxDriveRate, rad/s",
        "electrical.batteries.1.capacity.remaining, J",
        "electrical.batteries.1.lifetimeDischarge, As",
        "electrical.batteries.1.temperature.faultUpper, K",
        "electrical.alternators.1.fieldDrive, %",
        "tanks.fuel.0.overflow,",
        "sensors.pump.vibration,"
    })
    void aPathHasItsSiUnit(String path, String unit) {
        assertThat(Reading.of(delta(MMSI, path, "1")).conditions().get(0).unit())
                .isEqualTo(unit);
    }

    @Test
    void metaGivesTheUnitOfLaterValuesOfTheSameVessel() {
        String meta = """
                {"context": "%s", "updates": [{"meta": [{"path": "pump.vibration", "value": {"units": "m/s"}}]}]}
                """.formatted(MMSI);

        assertThat(Reading.of(meta + delta(MMSI, "pump.vibration", "1") + delta("other", "pump.vibration", "2"))
                        .summary())
                .containsExactly("pump.vibration 1.0 m/s", "pump.vibration 2.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"state": "emergency"} | notifications.bilge ALARM
            {"state": "alarm"}     | notifications.bilge ALARM
            {"state": "warn"}      | notifications.bilge WARNING
            {"state": "alert"}     | notifications.bilge WARNING
            {"state": "normal"}    | notifications.bilge CLEARED
            null                   | notifications.bilge CLEARED
            {"state": "loud"}      | bad-value@1
            {"message": "hello"}   | malformed@1
            """)
    void aNotificationIsADiscreteEvent(String value, String expected) {
        assertThat(Reading.of(delta(MMSI, "notifications.bilge", value)).summary())
                .containsExactly(expected);
    }

    @Test
    void aNotificationReachesTheSignalOfItsPath() {
        byte[] alarm = delta(MMSI, "notifications.propulsion.main.oilPressure", "{\"state\": \"alarm\"}")
                .getBytes(UTF_8);

        assertThat(Reading.of(alarm, ReadOptions.DEFAULT, Signals.PUMP).summary())
                .containsExactly("propulsion.main.oilPressure ALARM");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            propulsion.main.oilPressure | null              | missing
            propulsion.main.oilPressure | "broken"          | bad-value@1
            propulsion.main.state       | "started"         | unused
            navigation.position         | {"latitude": 60}  | unused
            ''                          | {"name": "Tern"}  | unused
            """)
    void whatIsNoNumberIsNeverAReading(String path, String value, String expected) {
        assertThat(Reading.of(delta(MMSI, path, value)).summary()).containsExactly(expected);
    }

    @Test
    void aValueWithNoTimestampIsRejectedRatherThanTakenForThePresent() {
        String undated = delta(MMSI, "a", "1").replace("timestamp", "other");

        assertThat(Reading.of(undated).summary()).containsExactly("bad-time@1");
    }

    @Test
    void selfIsTheVesselOfTheHelloOrElseOfTheOptions() {
        String own = delta("vessels.self", "a", "1");
        String hello = "{\"version\": \"2.0\", \"roles\": [\"main\"], \"self\": \"" + MMSI + "\"}\n";

        assertThat(Reading.of(hello + own).conditions().get(0).vesselId()).isEqualTo("urn:mrn:imo:mmsi:257000001");
        assertThat(Reading.of(own, ReadOptions.DEFAULT.withVessel("tern"))
                        .conditions()
                        .get(0)
                        .vesselId())
                .isEqualTo("tern");
        assertThat(Reading.of(own).unreadable(0).fault()).hasMessageContaining("--vessel");
    }

    @Test
    void whatAShipRelaysOfOthersIsSkipped() {
        String sister = "vessels.urn:mrn:imo:mmsi:257000002";
        String hello = "{\"version\": \"2.0\", \"roles\": [], \"self\": \"" + MMSI + "\"}\n";
        String speed = delta(sister, "navigation.speedOverGround", "5");
        String oil = delta(sister, "propulsion.main.oilPressure", "5");

        assertThat(Reading.of(speed.replace("\"src\": \"17\"", "\"pgn\": 129038"))
                        .summary())
                .containsExactly("unused");
        assertThat(Reading.of(hello + speed + oil).summary())
                .containsExactly("unused", "propulsion.main.oilPressure 5.0 Pa");
        assertThat(Reading.of(delta("atons.urn:mrn:imo:mmsi:992570001", "a", "1"))
                        .summary())
                .containsExactly("unused");
        assertThat(Reading.of(oil, ReadOptions.DEFAULT.withSender("257000001")).notes())
                .last()
                .asString()
                .contains("skipped 1", "other vessels");
        assertThat(Reading.of(speed).summary())
                .as("a feed from shore")
                .containsExactly("navigation.speedOverGround 5.0 m/s");
    }

    @Test
    void aFullModelGivesEachSourceItsValueAndMetaItsUnit() {
        Reading reading = Reading.of("""
                {"self": "aa", "vessels": {"aa": {"name": "Tern", "pump": {"vibration": {"meta": {"units": "m/s"}, "value": 1,
                  "values": {"a": {"value": 1, "timestamp": "2024-03-01T10:00:00Z"}, "b": {"value": 2, "timestamp": "2024-03-01T10:00:00Z"}}}}}}}
                """);

        assertThat(reading.summary()).containsExactly("pump.vibration 1.0 m/s", "pump.vibration 2.0 m/s");
        assertThat(reading.conditions()).extracting("source").containsExactly("a", "b");
    }

    @Test
    void onlyTheFirstUuidIsTakenForTheSender() {
        String deltas = delta(UUID + "aa", "a", "1") + delta(UUID + "bb", "a", "1") + delta(UUID + "aa", "a", "1");

        assertThat(Reading.of(deltas, ReadOptions.DEFAULT.withSender("tern")).conditions())
                .extracting("vesselId")
                .containsExactly("tern", "bb", "tern");
        assertThat(Reading.of(deltas, ReadOptions.DEFAULT.withVessel("tern")).conditions())
                .extracting("vesselId")
                .containsExactly("aa", "bb", "aa");
    }
}
