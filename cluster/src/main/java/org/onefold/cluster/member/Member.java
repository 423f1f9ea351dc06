package org.onefold.cluster.member;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onefold.cluster.routing.NodeLoad;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.catalog.NumberRow;

/**
 * A running node, as described by its row in the catalog.
 *
 * @param id identifies this run of the node; a restart gets a new ID
 * @param name identifies the node across restarts; it is kept in the data directory
 * @param address where other nodes reach the node; empty until it listens
 * @param lease how long the node may go without a heartbeat before it is expelled
 * @param capacity the node's weight in the assignment of bins
 * @param heartbeatCount increases with each lease renewal
 * @param heldLocks the job locks that the node holds
 * @param awaitedLocks the job locks that the node is waiting for
 * @param load what the node's index shard holds
 */
public record Member(
        long id,
        long name,
        String address,
        Duration lease,
        long capacity,
        long heartbeatCount,
        Set<String> heldLocks,
        Set<String> awaitedLocks,
        NodeLoad load) {
    static byte[] key(long id) {
        return new ByteSink().u64(id).toBytes();
    }

    /** Returns a member's fence row, which counts its writes. It reads as negative once the member has been removed. */
    static NumberRow fence(long id) {
        return new NumberRow(ClusterTables.FENCES, key(id), -1);
    }

    static Member decode(byte[] key, byte[] value) {
        var source = new ByteSource("a member of the cluster", value);
        return new Member(
                ByteBuffer.wrap(key).getLong(),
                source.u64(),
                source.text(),
                Duration.ofMillis(source.varint()),
                source.varint(),
                source.varint(),
                readNames(source),
                readNames(source),
                NodeLoad.read(source));
    }

    private static Set<String> readNames(ByteSource source) {
        return Stream.generate(source::text)
                .limit(source.count(source.remaining()))
                .collect(Collectors.toUnmodifiableSet());
    }

    void put(CatalogWriter writer) {
        var sink = new ByteSink()
                .u64(name)
                .text(address)
                .varint(lease.toMillis())
                .varint(capacity)
                .varint(heartbeatCount);
        for (Set<String> names : List.of(heldLocks, awaitedLocks)) {
            sink.varint(names.size());
            names.forEach(sink::text);
        }
        writer.put(ClusterTables.MEMBERS, key(id), load.writeTo(sink).toBytes());
    }

    /** Returns the member's name for use in messages. */
    public String label() {
        return "node " + HexFormat.of().toHexDigits(name);
    }
}
