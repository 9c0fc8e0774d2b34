package io.fleetrisk.formats.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Iso19848Test {
    private static final Path LIST = Path.of("src/test/resources/ship-data/channels.json");
    private static final Path SERIES = Path.of("src/test/resources/ship-data/time-series.json");

    private static String table(String dataSets) {
        return """
                {"Package": {"Header": {"ShipID": "IMO9074729"}, "TimeSeriesData": [{"TabularData": [
                  {"DataChannelID": ["p1", "t1"], "DataSet": [
                %s]}]}]}}
                """.formatted(dataSets.indent(4));
    }

    private static String row(String values, String qualities) {
        return "{\"TimeStamp\": \"2024-03-01T10:00:00Z\", \"Value\": [%s], \"Quality\": [%s]}"
                .formatted(values, qualities);
    }

    @Test
    void aChannelListGivesLocalIdsUnitsAndAlarmPoints() throws IOException {
        Reading reading = Reading.of(Files.readString(LIST) + Files.readString(SERIES));

        assertThat(reading.summary())
                .containsExactly(
                        "/pump/oil/pressure 350.0 kPa",
                        "/pump/exhaust/temperature 653.15 K",
                        "/pump/oil/pressure 200.0 kPa",
                        "missing",
                        "/pump/trip ALARM",
                        "/pump/trip CLEARED",
                        "/pump/trip ALARM",
                        "unused");
        assertThat(reading.conditions()).extracting("vesselId").containsOnly("IMO9074729");
        assertThat(reading.times()).startsWith("2024-03-01T10:00:00Z", "2024-03-01T10:00:00Z", "2024-03-01T10:01:00Z");
    }

    @Test
    void aChannelGoesByItsShortIdIfTheModelKnowsOnlyThat() throws IOException {
        ReadOptions options = ReadOptions.DEFAULT.withChannelLists(ChannelLists.read(List.of(LIST)));

        assertThat(Reading.of(Files.readAllBytes(SERIES), options, Signals.PUMP).summary())
                .startsWith("/pump/oil/pressure 350.0 kPa", "t1 653.15 K");
    }

    @Test
    void anotherShipsListIsNotUsed() throws IOException {
        String list = Files.readString(LIST).replace("9074729", "9785811");

        Reading reading = Reading.of(list + Files.readString(SERIES));

        assertThat(reading.summary()).startsWith("p1 350.0");
        assertThat(reading.notes()).first().asString().contains("no channel list for 'IMO9074729'");
    }

    @Test
    void dataIsReadByTheVersionOfTheListThatItRefersTo() throws IOException {
        String later =
                Files.readString(LIST).replace("2024-01-01", "2024-06-01").replace("kPa", "bar");
        String lists = later + Files.readString(LIST);

        assertThat(Reading.of(lists + Files.readString(SERIES)).summary()).startsWith("/pump/oil/pressure 350.0 kPa");
        assertThat(Reading.of(lists + table(row("\"3\", \"\"", ""))).summary())
                .startsWith("/pump/oil/pressure 3.0 bar");
    }

    @Test
    void theGoodQualityCodesAreASetting() {
        String data = table(row("\"1\", \"2\"", "\"0\", \"192\""));

        assertThat(Reading.of(data).summary()).containsExactly("p1 1.0", "missing");
        assertThat(Reading.of(data, ReadOptions.DEFAULT.withGoodQuality(List.of("192")))
                        .summary())
                .containsExactly("missing", "t1 2.0");
    }

    @Test
    void nullsAreMissingAndNeverZero() {
        assertThat(Reading.of(table(row("null, \"\"", "") + "," + row("\"NaN\", \"0\"", "")))
                        .summary())
                .containsExactly("missing", "missing", "missing", "t1 0.0");
    }

    @Test
    void aRowThatDoesNotMatchItsChannelsIsRejectedWhole() {
        Reading reading =
                Reading.of(table(String.join(",\n", row("\"1\"", ""), row("1, 2", "0"), row("3, \"?\"", ""))));

        assertThat(reading.summary()).containsExactly("malformed@3", "malformed@4", "p1 3.0", "bad-value@5");
        assertThat(reading.bytes(0)).contains("IMO9074729", "\"Value\":[\"1\"]");
    }

    @Test
    void fieldsMayComeInAnyOrderAndLetterCase() {
        assertThat(Reading.of("""
                        {"package": {"timeSeriesData": [{"tabularData": [{
                          "dataSet": [{"value": ["7"], "timeStamp": "2024-03-01T12:00:00+02:00"}],
                          "dataChannelId": ["p1"]}]}], "header": {"shipId": "9074729"}}}
                        """).conditions())
                .singleElement()
                .extracting("vesselId", "signal", "value")
                .containsExactly("9074729", "p1", 7.0);
    }

    @Test
    void aPackageThatBreaksOffKeepsWhatCameBeforeAndSaysWhere() {
        String whole = table(row("1, 2", "") + ",\n" + row("3, 4", ""));

        assertThat(Reading.of(whole.substring(0, whole.indexOf("3, 4"))).summary())
                .containsExactly("p1 1.0", "t1 2.0", "malformed@4");
    }

    @Test
    void channelListsAreReadBeforeTheFilesThatNeedThem() {
        assertThat(EventFiles.inReadingOrder(List.of(SERIES, LIST))).containsExactly(LIST, SERIES);
    }

    @Test
    void anIdThatAListGivesToTwoChannelsIsDroppedWithAWarning(@TempDir Path config) throws IOException {
        Path file = Files.createDirectory(config.resolve("channel-lists")).resolve("ship.json");
        Files.writeString(file, Files.readString(LIST).replace("\"t1\"", "\"p1\""));

        Reading reading = Reading.of(Files.readString(SERIES), ReadOptions.of(config, List.of()));

        assertThat(reading.summary())
                .anyMatch(item -> item.startsWith("malformed"))
                .noneMatch(item -> item.contains("350"))
                .contains("/pump/trip ALARM");
        assertThat(reading.notes()).anyMatch(note -> note.startsWith("warning: ") && note.endsWith("dropped: 'p1'"));
    }

    @ParameterizedTest
    @CsvSource({
        "tern.json, /pump/oil/pressure 350.0 kPa",
        "DataChannelList.xml, /pump/oil/pressure 350.0 kPa",
        "cargo, malformed@"
    })
    void aShortIdIsNotLookedUpInAnotherListThanTheOneNamed(String named, String first) throws IOException {
        String series = Files.readString(SERIES).replace("\"tern\"", "\"" + named + "\"");

        assertThat(Reading.of(Files.readString(LIST) + series).summary().get(0)).startsWith(first);
    }

    @Test
    void dataThatNamesNoneOfTwoListsIsReadOnlyWhereTheyDoNotDiffer() throws IOException {
        String cargo = Files.readString(LIST).replace("\"tern\"", "\"cargo\"").replace("/pump/oil", "/tank");

        Reading reading = Reading.of(Files.readString(LIST) + cargo + table(row("1, 2", "")));

        assertThat(reading.unreadable(0).fault()).hasMessageContaining("DataConfiguration.ID");
        assertThat(reading.summary()).endsWith("/pump/exhaust/temperature 2.0 K");
    }
}
