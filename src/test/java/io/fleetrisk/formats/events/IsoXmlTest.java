package io.fleetrisk.formats.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IsoXmlTest {
    private static final Path LIST = Path.of("src/test/resources/ship-data/channels.xml");
    private static final Path SERIES = Path.of("src/test/resources/ship-data/time-series.xml");
    private static final ReadOptions LISTED = ReadOptions.DEFAULT.withChannelLists(ChannelLists.read(List.of(LIST)));

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-2"})
    void valuesGoByTheirReferencesInTheEncodingThatIsDeclared(String encoding) throws IOException {
        byte[] xml = Files.readString(SERIES)
                .replace("utf-8", encoding)
                .replace(">x<", ">wał<")
                .getBytes(Charset.forName(encoding));

        assertThat(Reading.of(xml, LISTED, ModelledSignals.NO_MODEL).summary())
                .containsExactly(
                        "wał 7.0", "/pump/oil/pressure 350.0 kPa", "missing", "malformed@11", "/pump/trip WARNING");
    }

    @Test
    void aListIsReadBeforeItsData() {
        assertThat(EventFiles.inReadingOrder(List.of(SERIES, LIST))).containsExactly(LIST, SERIES);
    }

    @Test
    void aPackageThatBreaksOffKeepsWhatCameBefore() throws IOException {
        String whole = Files.readString(SERIES);

        Reading reading = Reading.of(whole.substring(0, whole.indexOf("Bad")), LISTED);

        assertThat(reading.summary()).containsExactly("x 7.0", "/pump/oil/pressure 350.0 kPa", "malformed@10");
        assertThat(reading.unreadable(2).truncated()).isTrue();
    }

    @Test
    void noEntityIsRead(@TempDir Path dir) throws IOException {
        Path other = Files.writeString(dir.resolve("other.txt"), "42");
        for (String entity : List.of("SYSTEM '" + other.toUri() + "'", "'42'")) {
            String xml = Files.readString(SERIES)
                    .replace("?>", "?><!DOCTYPE Package [<!ENTITY e " + entity + ">]>")
                    .replace(">7<", ">&e;<");

            assertThat(Reading.of(xml).summary()).containsExactly("malformed@9");
        }
    }

    @Test
    void aPartPastItsLimitIsRefused() throws IOException {
        String whole = Files.readString(SERIES);

        assertThat(Reading.of(whole.replace(">7<", ">" + "7".repeat(2 << 20) + "<"))
                        .summary())
                .containsExactly("over-limit@9");
        assertThat(Reading.of(whole.replace(">7<", ">" + "<a>".repeat(10_000))).summary())
                .containsExactly("malformed@9");
        assertThatThrownBy(() -> Reading.of("<?xml version='1.0'?><Workbook/>"))
                .hasMessageContaining("not an ISO 19848 Package");
    }
}
