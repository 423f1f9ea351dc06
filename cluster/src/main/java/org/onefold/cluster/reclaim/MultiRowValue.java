package org.onefold.cluster.reclaim;

import java.util.Arrays;
import org.onefold.cluster.member.ClusterTables;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;

/** Stores a value of any length in the round's table, split over several rows. A checksum shows that it is complete. */
final class MultiRowValue {
    private static final int ROW_BYTES = 256 << 10;

    private MultiRowValue() {}

    /** Writes the value under {@code prefix}, which must have no rows yet. */
    static void put(CatalogWriter writer, byte[] prefix, ByteSink value) {
        byte[] bytes = new ByteSink().raw(value.toBytes()).appendChecksum().toBytes();
        for (int start = 0; start < bytes.length; start += ROW_BYTES) {
            writer.put(
                    ClusterTables.ROUND,
                    new ByteSink().raw(prefix).u32(start).toBytes(),
                    Arrays.copyOfRange(bytes, start, Math.min(bytes.length, start + ROW_BYTES)));
        }
    }

    static ByteSource read(CatalogReader reader, byte[] prefix) {
        var sink = new ByteSink();
        reader.scan(ClusterTables.ROUND, prefix, prefix, (key, value) -> {
            sink.raw(value);
            return true;
        });
        return ByteSource.verifyChecksum("a round's list of segments", sink.toBytes());
    }
}
