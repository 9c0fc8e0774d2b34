package io.fleetrisk.formats.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes xlsx files for tests. */
public final class Workbooks {
    private Workbooks() {}

    public static Path write(Path file, Consumer<Workbook> content) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            content.accept(book);
        }
        return file;
    }

    /** Adds a sheet from lines of cells parted by {@code |}. As in a spreadsheet, what looks like a number is one. */
    public static Worksheet sheet(Workbook book, String title, String text) {
        Worksheet sheet = book.newWorksheet(title);
        List<String> lines = text.lines().toList();
        for (int row = 0; row < lines.size(); row++) {
            String[] cells = lines.get(row).split("\\|", -1);
            for (int column = 0; column < cells.length; column++) {
                if (cells[column].matches("\\d+(\\.\\d+)?")) {
                    sheet.value(row, column, Double.parseDouble(cells[column]));
                } else if (!cells[column].isEmpty()) {
                    sheet.value(row, column, cells[column]);
                }
            }
        }
        return sheet;
    }
}
