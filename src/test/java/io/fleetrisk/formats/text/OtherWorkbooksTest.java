package io.fleetrisk.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The xls and ods forms. */
class OtherWorkbooksTest {
    private static final int ROUNDS = Integer.getInteger("fleetrisk.test.rounds", 400);
    private static final List<Row> ROWS = List.of(
            new Row(3, List.of("", "Wał śruby", "0.3", "2024-03-01T10:30:00", "ab", "3", "true")),
            new Row(4, List.of("x")));
    private static final String TABLES = """
            <office:automatic-styles><style:style style:name="h"><style:table-properties table:display="false"/></style:style></office:automatic-styles>
            <office:body><office:spreadsheet>
            <table:table table:name="Lookups" table:style-name="h"><table:table-row><table:table-cell><text:p>no</text:p></table:table-cell></table:table-row></table:table>
            <table:table table:name="Data"><table:table-column/>
            <table:table-row table:number-rows-repeated="2"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>
            <table:table-row-group><table:table-row><table:table-cell/>
            <table:table-cell table:number-rows-spanned="2"><office:annotation><text:p>remark</text:p></office:annotation><text:p>Wał<text:s/><text:span>śruby</text:span></text:p></table:table-cell>
            <table:table-cell office:value-type="float" office:value="0.30000000000000004"><text:p>0,3</text:p></table:table-cell>
            <table:table-cell office:value-type="date" office:date-value="2024-03-01T10:30:00"><text:p>1.3.24</text:p></table:table-cell>
            <table:table-cell table:formula="of:=A1" office:value-type="string"><text:p>ab</text:p></table:table-cell>
            <table:table-cell table:formula="of:=1+2" office:value-type="float" office:value="3"/>
            <table:table-cell office:value-type="boolean" office:boolean-value="true"/></table:table-row></table:table-row-group>
            <table:table-row><table:table-cell><text:p>x</text:p></table:table-cell><table:covered-table-cell><text:p>old</text:p></table:covered-table-cell></table:table-row>
            <table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>
            </table:table></office:spreadsheet></office:body>
            """;

    @TempDir
    Path dir;

    private Path ods(String tables) throws IOException {
        Path file = dir.resolve("book.ods");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(new ZipEntry("content.xml"));
            out.write(("<office:document-content xmlns:office='o' xmlns:table='t' xmlns:text='x' xmlns:style='s'>"
                            + tables + "</office:document-content>")
                    .getBytes(UTF_8));
        }
        return file;
    }

    private Path xls(Consumer<HSSFWorkbook> more) throws IOException {
        Path file = dir.resolve("book.xls");
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            book.createSheet("Lookups").createRow(0).createCell(0).setCellValue("no");
            HSSFSheet sheet = book.createSheet("Data");
            book.setSheetHidden(0, true);
            HSSFCellStyle date = book.createCellStyle();
            date.setDataFormat(book.createDataFormat().getFormat("dd.mm.yyyy hh:mm"));
            HSSFRow row = sheet.createRow(2);
            row.createCell(1).setCellValue("Wał śruby");
            row.createCell(2).setCellValue(0.1 + 0.2);
            row.createCell(3).setCellValue(LocalDateTime.of(2024, 3, 1, 10, 30));
            row.getCell(3).setCellStyle(date);
            row.createCell(4).setCellFormula("\"a\"&\"b\"");
            row.createCell(5).setCellFormula("1+2");
            row.createCell(6).setCellValue(true);
            sheet.createRow(3).createCell(0).setCellValue("x");
            sheet.addMergedRegion(new CellRangeAddress(2, 3, 1, 1));
            book.getCreationHelper().createFormulaEvaluator().evaluateAll();
            more.accept(book);
            book.write(file.toFile());
        }
        return file;
    }

    private static List<Sheet> read(Path file) {
        return Sheet.readAll(file, Decoding.inferring(note -> {}));
    }

    @Test
    void bothGiveTheCellsAndMergesOfTheirVisibleSheets() throws IOException {
        for (Path file : List.of(ods(TABLES), xls(book -> {}))) {
            assertThat(read(file)).singleElement().satisfies(sheet -> {
                assertThat(sheet.title()).isEqualTo("Data");
                assertThat(sheet.rows()).isEqualTo(ROWS);
                assertThat(sheet.origin(ROWS.get(1), 1)).isEqualTo(ROWS.get(0));
                assertThat(sheet.origin(ROWS.get(1), 2)).isEqualTo(ROWS.get(1));
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"999, 9999, 1, 600000 cells", "9999, 9999, 100, 128 MiB", "1, 9999, 9999, 8 MiB", "1, 99999, 1, damaged"
    })
    void aSmallFileThatRepeatsItselfPastALimitIsRefused(int rows, int columns, int length, String message)
            throws IOException {
        Path file = ods("<table:table><table:table-row table:number-rows-repeated='" + rows
                + "'><table:table-cell table:number-columns-repeated='" + columns + "'><text:p>" + "a".repeat(length)
                + "</text:p></table:table-cell></table:table-row></table:table>");

        assertThatThrownBy(() -> read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void sharedTextPastItsLimitIsRefused() throws IOException {
        Path file = xls(book -> IntStream.range(10, 300)
                .forEach(
                        row -> book.getSheetAt(1).createRow(row).createCell(0).setCellValue(row + "a".repeat(30_000))));

        assertThatThrownBy(() -> read(file)).hasMessageContaining("8 MiB");
    }

    @Test
    void damageGivesCellsOrAMessageAndNothingElse() throws IOException {
        byte[] xls = Files.readAllBytes(xls(book -> {}));
        int refused = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(seed);
            byte[] bytes = seed % 2 == 0 ? xls.clone() : TABLES.getBytes(UTF_8);
            for (int blows = random.nextInt(1, 6); blows > 0; blows--) {
                bytes[random.nextInt(8, bytes.length)] =
                        (byte) (seed % 2 == 0 ? random.nextInt(256) : random.nextInt('-', ':'));
            }
            Path file = seed % 2 == 0 ? Files.write(dir.resolve("damaged.xls"), bytes) : ods(new String(bytes, UTF_8));
            Throwable fault = catchThrowable(() -> read(file));
            if (fault != null) {
                assertThat(fault)
                        .as("seed %d", seed)
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageStartingWith(file.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(ROUNDS / 10, ROUNDS - 1);
    }
}
