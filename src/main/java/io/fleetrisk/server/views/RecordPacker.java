package io.fleetrisk.server.views;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import java.nio.ByteBuffer;

/** Shrinks the rankings of one assessment. They share most of their text, so the first serves as the dictionary of all. */
final class RecordPacker {
    private static final int QUICKEST = 1;

    private final ZstdCompressCtx packing = new ZstdCompressCtx().setLevel(QUICKEST);
    private final ZstdDecompressCtx unpacking = new ZstdDecompressCtx();

    RecordPacker(byte[] first) {
        // Bytes that happened to start like a trained dictionary would be parsed as one.
        byte[] content = ByteBuffer.allocate(Long.BYTES + first.length)
                .putLong(0)
                .put(first)
                .array();
        packing.loadDict(content);
        unpacking.loadDict(content);
    }

    synchronized byte[] pack(byte[] record) {
        return packing.compress(record);
    }

    synchronized byte[] unpack(byte[] packed) {
        return unpacking.decompress(packed, Math.toIntExact(Zstd.getFrameContentSize(packed)));
    }
}
