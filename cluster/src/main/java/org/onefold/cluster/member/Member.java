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
 * A running node, as it last described itself.
 *
 * @param id of this run of the node; a restart gets another
 * @param name stays with the node's directory
 * @param address where other nodes reach it; empty until it listens
 * @param lease how long it may be silent before it is expelled
 * @param capacity its weight among the nodes
 * @param heartbeatCount grows while it lives
 * @param heldLocks the work that it alone may do now
 * @param awaitedLocks the claims that it is waiting for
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

    /** How many writes a member has made; negative once it is out. */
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

    /** What to call it in a message. */
    public String label() {
        return "node " + HexFormat.of().toHexDigits(name);
    }
}
