package io.fleetrisk.formats.text;

import io.fleetrisk.model.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.poifs.storage.HeaderBlock;

/** Takes the records out of an xls file. It checks each size that the file declares before the library believes it. */
final class XlsStream {
    private static final int RECORD_HEAD = 4;
    /** What the library holds for a shared text besides its letters. */
    private static final int BYTES_PER_TEXT = 48;

    private XlsStream() {}

    static byte[] of(byte[] file, String name) throws IOException {
        HeaderBlock header = new HeaderBlock(new ByteArrayInputStream(file));
        long sector = header.getBigBlockSize().getBigBlockSize();
        if ((header.getBATCount() - 2L) * (sector / Integer.BYTES) * sector > file.length) {
            throw new IOException("the file is shorter than its header says");
        }
        try (POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(file))) {
            DirectoryNode root = container.getRoot();
            if (root.hasEntryCaseInsensitive("EncryptedPackage")) {
                throw locked(name);
            }
            if (root.hasEntryCaseInsensitive("Book") && !root.hasEntryCaseInsensitive("Workbook")) {
                throw new InvalidInputException(
                        name + ": this workbook is from Excel 95 or older; save it as .xlsx or CSV");
            }
            try (InputStream in = root.createDocumentInputStream(HSSFWorkbook.getWorkbookDirEntryName(root))) {
                return checked(in.readNBytes(file.length), name);
            }
        }
    }

    /** The first section, with the shared text, is held whole. */
    private static byte[] checked(byte[] records, String name) {
        ByteBuffer bytes = ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN);
        long texts = 0;
        for (int at = 0; bytes.getShort(at) != EOFRecord.sid; at += RECORD_HEAD + bytes.getChar(at + Short.BYTES)) {
            if (bytes.getShort(at) == FilePassRecord.sid) {
                throw locked(name);
            }
            texts += bytes.getShort(at) == SSTRecord.sid
                    ? Integer.toUnsignedLong(bytes.getInt(at + RECORD_HEAD + Integer.BYTES))
                    : 0;
            WorkbookLimits.requireHeld(at + texts * BYTES_PER_TEXT, name);
        }
        return records;
    }

    private static InvalidInputException locked(String name) {
        return new InvalidInputException(name + ": the workbook has a password; save it without one, or as CSV");
    }
}
