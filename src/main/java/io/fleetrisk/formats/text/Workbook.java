package io.fleetrisk.formats.text;

import io.fleetrisk.model.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** The visible sheets of an xlsx, xls or ods file, with each cell as the text that a CSV file would hold, and dates in ISO 8601. */
interface Workbook extends AutoCloseable {
    String ZIP = "504b0304";
    String OLE = "d0cf11e0";

    List<String> titles();

    RowSource sheet(int index);

    /** The merged ranges of a sheet. */
    Merges merges(int index);

    @Override
    default void close() {}

    /** Whether the stream, which is left where it was, holds a workbook. */
    static boolean startsAt(BufferedInputStream in) throws IOException {
        return List.of(ZIP, OLE).contains(HexFormat.of().formatHex(TextFiles.peek(in, 4)));
    }

    static Workbook read(InputStream in, String name) {
        Workbook workbook = guarded(name, () -> {
            try (in) {
                byte[] bytes = WorkbookLimits.packed(in, name);
                if (HexFormat.of().formatHex(bytes, 0, 4).equals(OLE)) {
                    return new XlsWorkbook(bytes, name);
                }
                List<String> parts = WorkbookLimits.check(bytes, name);
                return parts.contains(OdsWorkbook.CONTENT)
                        ? new OdsWorkbook(bytes, name)
                        : new XlsxWorkbook(bytes, parts, name);
            }
        });
        if (workbook.titles().isEmpty()) {
            throw new InvalidInputException(name + ": the workbook has no visible sheet");
        }
        return workbook;
    }

    /** A call into a library. */
    interface Step<T> {
        T run() throws IOException, XMLStreamException;
    }

    /** The libraries report a damaged file by whatever exception the damage leads to. */
    static <T> T guarded(String name, Step<T> step) {
        try {
            return step.run();
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw new InvalidInputException(
                    name + ": this is not a workbook, or it is damaged; save it again as .xlsx or CSV", e);
        }
    }
}
