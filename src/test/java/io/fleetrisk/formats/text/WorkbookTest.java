package io.fleetrisk.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final String SHEET = "xl/worksheets/sheet1.xml";

    @TempDir
    Path dir;

    @Test
    void cellsReadAsTheTextThatTheUserMeant() throws IOException {
        Path file = Workbooks.write(dir.resolve("named-wrongly.csv"), book -> {
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(2, 1, 9074729.0);
            sheet.value(2, 2, 0.1 + 0.2);
            sheet.value(2, 3, LocalDateTime.of(2026, 3, 1, 10, 30));
            sheet.style(2, 3).format("dd.mm.yyyy hh:mm").set();
            sheet.value(2, 4, 2.5);
            sheet.style(2, 4).format("0.0 \"days\";[Red]0.0").set();
            sheet.formula(2, 5, "1/3");
            Workbooks.sheet(book, "Lookups", "a|b").setVisibilityState(VisibilityState.HIDDEN);
        });

        assertThat(Sheet.readAll(file, Decoding.inferring(note -> {})))
                .singleElement()
                .extracting(Sheet::rows)
                .isEqualTo(List.of(new Row(3, List.of("", "9074729", "0.3", "2026-03-01T10:30:00", "2.5", "=1/3"))));
    }

    @Test
    void streamingSaysThatItLeftOtherSheetsUnread() throws IOException {
        Path file = Workbooks.write(dir.resolve("log.xlsx"), book -> {
            Workbooks.sheet(book, "May", "a|1");
            Workbooks.sheet(book, "June", "b|2");
        });
        List<String> notes = new ArrayList<>();

        try (Rows rows = Rows.open(file, notes::add)) {
            assertThat(rows).toIterable().containsExactly(new Row(1, List.of("a", "1")));
        }
        assertThat(notes).singleElement().asString().endsWith("read only the first of its 2 sheets, 'May'");
    }

    @Test
    void aBareWorkbookNeedsNoStylesSharedTextOrRowNumbers() throws IOException {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types/>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/></Relationships>",
                SHEET,
                "<worksheet><sheetData><row><c t='inlineStr'><is><t>a</t></is></c><c><f>1+2</f><v>3</v></c></row></sheetData></worksheet>");
        Path file = dir.resolve("bare.xlsx");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(UTF_8));
            }
        }

        assertThat(Sheet.readAll(file, Decoding.inferring(note -> {})).get(0).rows())
                .containsExactly(new Row(1, List.of("a", "3")));
    }

    @Test
    void anOldWorkbookThatIsCutShortIsCalledDamaged() throws IOException {
        Path file = Files.write(dir.resolve("old.xls"), HexFormat.of().parseHex("d0cf11e0a1b11ae1"));

        assertThatThrownBy(() -> Sheet.readAll(file, Decoding.inferring(note -> {})))
                .hasMessageContaining("damaged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "xl/sharedStrings.xml | <sst> | <si><t>a</t></si> | 4000000 | 8 MiB",
                SHEET
                        + " | <worksheet><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t> | aaaaaaaaaa | 9000000 | 8 MiB",
                SHEET + " | <worksheet><sheetData> | <row r='1'><c r='A1'><v>1</v></c></row> | 4000000 | 128 MiB",
                SHEET + " | <worksheet><sheetData> | <row r='1'><c r='XFD1'><v>1</v></c></row> | 5000 | 600000 cells",
                SHEET + " | <worksheet><sheetData> | <row r='1'><c r='ZZZZZZ1'><v>1</v></c></row> | 1 | damaged"
            })
    void aSmallFileThatUnpacksPastALimitIsRefusedUnderASmallHeap(
            String part, String start, String piece, int times, String message) throws Exception {
        Path file = withPart(part, start, piece, times);
        Process rank = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "io.fleetrisk.cli.Main",
                        "rank",
                        file.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(rank.getInputStream().readAllBytes(), UTF_8)).contains("large.xlsx", message);
        assertThat(rank.waitFor()).isEqualTo(2);
    }

    private Path withPart(String part, String start, String piece, int times) throws IOException {
        Path plain = Workbooks.write(dir.resolve("plain.xlsx"), book -> Workbooks.sheet(book, "Data", "a|b"));
        Path file = dir.resolve("large.xlsx");
        try (ZipFile in = new ZipFile(plain.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            out.setLevel(1);
            for (ZipEntry entry : in.stream().toList()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                if (entry.getName().equals(part)) {
                    out.write(start.getBytes(UTF_8));
                    byte[] batch = piece.repeat(Math.min(times, 1000)).getBytes(UTF_8);
                    for (int written = 0; written < times; written += 1000) {
                        out.write(batch);
                    }
                } else {
                    in.getInputStream(entry).transferTo(out);
                }
            }
        }
        return file;
    }
}
