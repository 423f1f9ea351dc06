package org.onefold.cluster.dedup;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.onefold.cluster.member.ClusterTables;
import org.onefold.cluster.routing.GroupSketch;
import org.onefold.cluster.routing.NodeLoad;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.segment.SegmentSet;

/** The catalog row that lists the new segments of one group. A bin's index entries are rebuilt from these rows. */
record GroupRow(int bin, GroupSketch sketch, SegmentSet segments) {
    static byte[] firstKey(int bin) {
        return new ByteSink().u32(bin).toBytes();
    }

    static GroupRow decode(TableScan.Row row) {
        var source = new ByteSource("a group", row.value());
        return new GroupRow(ByteBuffer.wrap(row.key()).getInt(), GroupSketch.read(source), SegmentSet.read(source));
    }

    /** Returns the bins that the votes table holds for a group's voting features, in the order of the features. */
    static List<Integer> readVotes(CatalogReader reader, GroupSketch sketch) {
        List<byte[]> keys = voteKeys(sketch);
        reader.prefetch(ClusterTables.VOTES, keys);
        return keys.stream()
                .map(key -> reader.get(ClusterTables.VOTES, key))
                .filter(Objects::nonNull)
                .map(group -> ByteBuffer.wrap(group).getInt())
                .toList();
    }

    private static List<byte[]> voteKeys(GroupSketch sketch) {
        return sketch.usesVotes()
                ? sketch.votingFeatures().stream()
                        .map(feature -> new ByteSink().u64(feature).toBytes())
                        .toList()
                : List.of();
    }

    private byte[] key() {
        return new ByteSink()
                .u32(bin)
                .u64(segments.stream().findFirst().orElseThrow())
                .toBytes();
    }

    /** Writes the group's row and its votes, which replace the votes of older groups for the same features. */
    void write(RowSink rows) {
        GroupSketch stored =
                sketch.usesVotes() ? sketch : new GroupSketch(List.of(), sketch.similarityHash(), sketch.segments());
        rows.put(
                ClusterTables.GROUPS,
                key(),
                segments.writeTo(stored.writeTo(new ByteSink())).toBytes());
        voteKeys(sketch).forEach(feature -> rows.put(ClusterTables.VOTES, feature, key()));
    }

    void delete(CatalogWriter writer) {
        writer.delete(ClusterTables.GROUPS, key());
        voteKeys(sketch).stream()
                .filter(feature -> Arrays.equals(writer.get(ClusterTables.VOTES, feature), key()))
                .forEach(feature -> writer.delete(ClusterTables.VOTES, feature));
    }

    NodeLoad load() {
        return NodeLoad.of(sketch.similarityHash(), segments.size());
    }

    /** Receives rows to be written to the catalog. */
    interface RowSink {
        void put(Table table, byte[] key, byte[] value);
    }
}
