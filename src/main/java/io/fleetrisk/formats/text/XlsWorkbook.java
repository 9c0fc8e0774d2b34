package io.fleetrisk.formats.text;

import static io.fleetrisk.formats.text.Workbook.guarded;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** An Excel 97 to 2003 workbook, read a record at a time, since the library's model of a whole one outgrows a small heap. */
final class XlsWorkbook implements Workbook {
    private static final int COLUMNS = 256;
    private static final String ERROR = "#ERROR";

    private final String name;
    private final byte[] stream;
    private final List<BoundSheetRecord> sheets = new ArrayList<>();
    private final List<Integer> styleFormats = new ArrayList<>();
    private final Map<Integer, String> formats = new HashMap<>();
    private SSTRecord texts = new SSTRecord();
    private WorkbookNumbers numbers = new WorkbookNumbers(false);

    XlsWorkbook(byte[] bytes, String name) throws IOException {
        this.name = name;
        stream = XlsStream.of(bytes, name);
        Records globals = new Records(0);
        for (Record record = globals.next(); record != null; record = globals.next()) {
            if (record instanceof BoundSheetRecord sheet && !sheet.isHidden() && !sheet.isVeryHidden()) {
                sheets.add(sheet);
                WorkbookLimits.requireSheets(sheets.size(), name);
            } else if (record instanceof ExtendedFormatRecord style) {
                styleFormats.add((int) style.getFormatIndex());
            } else if (record instanceof FormatRecord format) {
                formats.put(format.getIndexCode(), format.getFormatString());
            } else if (record instanceof SSTRecord shared) {
                texts = shared;
            } else if (record instanceof DateWindow1904Record window) {
                numbers = new WorkbookNumbers(window.getWindowing() == 1);
            }
        }
    }

    /** The records of one section, less those of the charts within it. */
    private final class Records {
        private final RecordFactoryInputStream in;
        private int depth;
        private boolean ended;

        Records(int start) {
            in = new RecordFactoryInputStream(new ByteArrayInputStream(stream, start, stream.length - start), false);
        }

        @Nullable
        Record next() throws IOException {
            while (!ended) {
                Record record = in.nextRecord();
                depth += record instanceof BOFRecord ? 1 : record instanceof EOFRecord ? -1 : 0;
                if (record == null || (depth == 0 && !(record instanceof EOFRecord))) {
                    throw new IOException("a section does not start or end");
                }
                ended = depth == 0;
                if (depth == 1) {
                    return record;
                }
            }
            return null;
        }
    }

    @Override
    public List<String> titles() {
        return sheets.stream().map(BoundSheetRecord::getSheetname).toList();
    }

    @Override
    public RowSource sheet(int index) {
        Records records = guarded(name, () -> new Records(sheets.get(index).getPositionOfBof()));
        return new RowSource() {
            private String[] cells = blankRow();
            private int row = -1;

            @Override
            public @Nullable Row read() {
                return guarded(name, () -> Optional.ofNullable(nextRow())).orElse(null);
            }

            private @Nullable Row nextRow() throws IOException {
                for (Record record = records.next(); record != null; record = records.next()) {
                    if (record instanceof CellValueRecordInterface cell) {
                        if (cell.getRow() < row) {
                            throw new IOException("the rows are out of order");
                        }
                        Row finished = cell.getRow() == row ? null : turnTo(cell.getRow());
                        cells[cell.getColumn()] = text(cell, records);
                        if (finished != null) {
                            return finished;
                        }
                    }
                }
                return turnTo(-1);
            }

            private @Nullable Row turnTo(int next) {
                Row finished = row < 0 ? null : Row.of(row + 1L, Arrays.asList(cells));
                cells = blankRow();
                row = next;
                return finished;
            }

            @Override
            public void close() {}
        };
    }

    private static String[] blankRow() {
        return Collections.nCopies(COLUMNS, "").toArray(String[]::new);
    }

    private String text(CellValueRecordInterface cell, Records following) throws IOException {
        if (cell instanceof NumberRecord number) {
            return text(number.getValue(), cell);
        } else if (cell instanceof LabelSSTRecord label) {
            return texts.getString(label.getSSTIndex()).getString();
        } else if (cell instanceof LabelRecord label) {
            return label.getValue();
        } else if (cell instanceof BoolErrRecord other) {
            return other.isBoolean() ? String.valueOf(other.getBooleanValue()) : ERROR;
        }
        return cell instanceof FormulaRecord formula ? result(formula, following) : "";
    }

    private String result(FormulaRecord formula, Records following) throws IOException {
        if (formula.hasCachedResultString()) {
            for (Record record = following.next();
                    record != null && !(record instanceof CellValueRecordInterface);
                    record = following.next()) {
                if (record instanceof StringRecord text) {
                    return text.getString();
                }
            }
            throw new IOException("a formula's text is missing");
        }
        return switch (formula.getCachedResultType()) {
            case NUMERIC -> text(formula.getValue(), formula);
            case BOOLEAN -> String.valueOf(formula.getCachedBooleanValue());
            case STRING -> "";
            default -> ERROR;
        };
    }

    private String text(double value, CellValueRecordInterface cell) {
        int format = styleFormats.get(cell.getXFIndex());
        return numbers.text(value, format, formats.get(format));
    }

    @Override
    public Merges merges(int index) {
        return guarded(name, () -> {
            Merges merges = new Merges(name);
            Records records = new Records(sheets.get(index).getPositionOfBof());
            for (Record record = records.next(); record != null; record = records.next()) {
                for (int i = 0; record instanceof MergeCellsRecord merged && i < merged.getNumAreas(); i++) {
                    CellRangeAddress range = merged.getAreaAt(i);
                    merges.add(range.getFirstColumn(), range.getFirstRow() + 1L, range.getLastRow() + 1L);
                }
            }
            return merges;
        });
    }
}
