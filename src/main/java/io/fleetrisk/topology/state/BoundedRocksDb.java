package io.fleetrisk.topology.state;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/** Makes all stores in the JVM share one bounded cache. Kafka Streams builds it by reflection, so it is public. */
public final class BoundedRocksDb implements RocksDBConfigSetter {
    static {
        RocksDB.loadLibrary();
    }

    private static final Cache CACHE = new LRUCache(192L << 20);
    private static final WriteBufferManager WRITE_BUFFERS = new WriteBufferManager(96L << 20, CACHE);

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(CACHE);
        table.setCacheIndexAndFilterBlocks(true);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(WRITE_BUFFERS);
        options.setWriteBufferSize(4L << 20);
        options.setCompressionType(CompressionType.LZ4_COMPRESSION);
        // By default each of the many small stores reserves megabytes of disk for its logs.
        options.setAllowFAllocate(false);
    }

    /** The cache is shared, so it lives as long as the JVM. */
    @Override
    public void close(String storeName, Options options) {}
}
