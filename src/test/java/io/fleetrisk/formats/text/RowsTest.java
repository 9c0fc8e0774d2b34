package io.fleetrisk.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RowsTest {
    private final List<String> notes = new ArrayList<>();

    private Rows open(byte[] bytes) {
        return Rows.open(new ByteArrayInputStream(bytes), "in.csv", Decoding.inferring(notes::add));
    }

    private List<Row> read(byte[] bytes) {
        List<Row> all = new ArrayList<>();
        try (Rows rows = open(bytes)) {
            rows.forEachRemaining(all::add);
        }
        return all;
    }

    private List<List<String>> cells(String text) {
        return read(text.getBytes(UTF_8)).stream().map(Row::cells).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-8,false",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true"
    })
    void everyUnicodeFormGivesTheSameTextWithNoNote(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + "id,name\r\n1,Søby Ærø\r\n").getBytes(Charset.forName(charset));

        assertThat(read(bytes))
                .containsExactly(new Row(1, List.of("id", "name")), new Row(2, List.of("1", "Søby Ærø")));
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252,Søby – Ærø 80 °C",
        "windows-1251,Отказ главного двигателя при маневрировании в порту",
        "windows-1253,Βλάβη της κύριας μηχανής κατά τη διάρκεια των ελιγμών στο λιμάνι",
        "windows-31j,入港中に主機関が故障して推進力を失う",
        "GBK,主机在港口操纵过程中发生故障导致失去动力的情况"
    })
    void aWindowsCodePageIsInferredAndNamedInANote(String page, String name) {
        assertThat(read(("id,name\n1," + name + "\n").getBytes(Charset.forName(page)))
                        .get(1)
                        .cell(1))
                .isEqualTo(name);
        assertThat(notes).singleElement().asString().contains("in.csv: not UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-8"})
    void theFirstAccentMayComeLongAfterTheStartAndCrossABuffer(String charset) {
        String text = "a,b\n".repeat(50_001) + ("1," + "é.".repeat(10) + "\n").repeat(20_000);

        assertThat(read(text.getBytes(Charset.forName(charset))).subList(50_001, 70_001))
                .allMatch(row -> row.cell(1).equals("é.".repeat(10)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,c\nx,\"1,5\",z\n",
                "a;b;c\rx;1,5;z",
                "a\tb\tc\nx\t1,5\tz\n",
                "a|b|c\nx|1,5|z\n",
                "sep=;\r\na;b;c\r\nx;1,5;z\r\n",
                "\"sep=:\"\na:b:c\nx:1,5:z\n",
                "\n a , b ,c,,\n,,,,\n\nx, \"1,5\" ,\u00A0z\u200B,,\n\u001A",
                "a;b;c\n=\"x\";1,5;z\n"
            })
    void everyDialectGivesTheSameCells(String text) {
        assertThat(cells(text)).containsExactly(List.of("a", "b", "c"), List.of("x", "1,5", "z"));
    }

    @Test
    void aTitleFullOfCommasDoesNotOutvoteTheSemicolons() {
        assertThat(cells("Log of pumps, fans, boilers, and the rest, 2026\ntime;p\n10:00;1,5\n10:01;2,5\n")
                        .get(2))
                .containsExactly("10:00", "1,5");
    }

    @Test
    void semicolonsInsideEveryRowDoNotOutvoteTheCommas() {
        assertThat(cells("id,name,uses\n1,Alfa,a;b\n2,Bravo,a;b\n").get(1)).containsExactly("1", "Alfa", "a;b");
    }

    @Test
    void linesCountTheSepLineEmptyRowsAndBreaksInsideCells() {
        assertThat(read("sep=,\n\n\"a\nb\",c\nd,e\n".getBytes(UTF_8)))
                .extracting(Row::line)
                .containsExactly(3L, 5L);
    }

    @Test
    void anUnclosedQuoteIsReportedWhereItOpens() {
        assertThatThrownBy(() -> cells("a,b\n1,\"x\n2,y\n"))
                .hasMessage("in.csv:2: a quote opens here and is never closed");
    }

    @Test
    void anEndlessRowIsRefused() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return 'x';
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                Arrays.fill(into, offset, offset + length, (byte) 'x');
                return length;
            }
        };
        InputStream in = new SequenceInputStream(new ByteArrayInputStream("a,b\n1,\"".getBytes(UTF_8)), endless);

        assertThatThrownBy(() -> Rows.open(in, "in.csv", Decoding.inferring(notes::add)))
                .hasMessageContaining("in.csv:2: the row is longer than the limit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,5 | 1,234 | 1.234",
                "0.5 | 1,234 | 1234",
                "0.5 | 1.234 | 1.234",
                "7 | 1,234 | 1.234",
                "7 | 1.234 | 1.234",
                "0,5 | 1.234,5 | 1234.5",
                "0.5 | 1,234.5 | 1234.5",
                "0,5 | 1 234,5 | 1234.5",
                "7 | −2,5E-1 | -0.25"
            })
    void theFilesOtherNumbersSettleAnAmbiguousOne(String other, String written, double value) {
        try (Rows rows = open(("a;b\n" + other + ";" + written).getBytes(UTF_8))) {
            assertThat(rows.numbers().parse(written)).isEqualTo(value);
        }
    }

    @Test
    void aNumberThatStaysAmbiguousIsRefused() {
        assertThatThrownBy(() -> Numbers.UNKNOWN.parse("1,234")).hasMessageContaining("write 1234 or 1.2340");
        assertThatThrownBy(() -> Numbers.COMMA.parse("1.234")).hasMessageContaining("could be a decimal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1e999", "0x10", "3d", "1.2.3", "1,23,4", "", "."})
    void whatOnlyAProgrammerCallsANumberIsNone(String text) {
        assertThat(Numbers.UNKNOWN.tryParse(text)).isEmpty();
    }

    @Test
    void writtenTextNeverStartsAFormulaButNumbersStayNumbers() {
        List<Object> row = List.of("=1+1", " +A1", "-2", "@x", "\t=1", "a;=1", "a-b", -0.25);

        assertThat(cells(CsvText.of(List.of("a", "b", "c"), List.of(row))).get(1))
                .containsExactly("'=1+1", "' +A1", "'-2", "'@x", "' =1", "a;'=1", "a-b", "-0.25");
    }
}
