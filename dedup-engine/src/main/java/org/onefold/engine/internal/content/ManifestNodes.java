package org.onefold.engine.internal.content;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.internal.catalog.Committer;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.StagedRecords;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.cluster.member.ClusterTables;

/** Names, stores and loads the nodes of manifests. Thread-safe. */
public final class ManifestNodes {
    private final Descriptor descriptor;
    private final StagedRecords staged;
    private final Committer committer;
    private volatile boolean marksBuilt;

    public ManifestNodes(Descriptor descriptor, StagedRecords staged, Committer committer) {
        this.descriptor = descriptor;
        this.staged = staged;
        this.committer = committer;
    }

    /**
     * A builder whose nodes become durable with the next commit. Never use it within a transaction.
     *
     * @param pin is shown each node before it is stored
     */
    public TreeBuilder builder(Consumer<Piece.Node> pin) {
        return new TreeBuilder(children -> node(children, (node, value) -> {
            pin.accept(node);
            if (marksBuilt) {
                mark(node);
            }
            staged.put(EngineTables.MANIFEST_NODES, node.key(), value);
            committer.keepUp(0);
        }));
    }

    /** A builder whose nodes are part of the transaction. */
    public TreeBuilder builder(CatalogWriter writer, Consumer<Piece.Node> pin) {
        return new TreeBuilder(children -> node(children, (node, value) -> {
            pin.accept(node);
            if (marksBuilt) {
                writer.put(EngineTables.BUILT_NODES, node.key(), new byte[0]);
            }
            writer.put(EngineTables.MANIFEST_NODES, node.key(), value);
        }));
    }

    /** Whether each node that is built gets a {@link #mark}, no later than it is stored. */
    public void markBuilt(boolean marks) {
        marksBuilt = marks;
    }

    /** Tells a reclaim in another process to keep a node, which may be one that it has found dead. */
    public void mark(Piece.Node node) {
        staged.put(EngineTables.BUILT_NODES, node.key(), new byte[0]);
    }

    private Piece.Node node(List<Piece> children, BiConsumer<Piece.Node, byte[]> store) {
        var sink = new ByteSink();
        long previousEnd = 0;
        long length = 0;
        int height = 0;
        for (Piece child : children) {
            child.writeTo(sink, previousEnd);
            previousEnd = child instanceof Piece.Extent extent ? extent.end() : previousEnd;
            length = Math.addExact(length, child.length());
            height = Math.max(height, child.height() + 1);
        }
        if (height > Piece.Node.MOST_HEIGHT) {
            throw new IllegalArgumentException(
                    "a manifest may be joined from joined ones " + Piece.Node.MOST_HEIGHT + " levels deep at most");
        }
        byte[] value = sink.toBytes();
        ByteBuffer name = ByteBuffer.wrap(descriptor.keyedHash("manifest node", value));
        var node = new Piece.Node(name.getLong(), name.getLong(), height, length);
        store.accept(node, value);
        return node;
    }

    /** Visits, in order, the extents that hold the bytes {@code from} up to {@code to} of {@code piece}. */
    public <E extends Exception> void walk(Piece piece, long from, long to, ExtentVisitor<E> visitor) throws E {
        if (from >= to) {
            return;
        }
        if (piece instanceof Piece.Extent extent) {
            visitor.visit(extent, from, to);
            return;
        }
        long start = 0;
        for (Piece child : children((Piece.Node) piece)) {
            walk(child, Math.max(from - start, 0), Math.min(to - start, child.length()), visitor);
            start += child.length();
        }
    }

    public List<Piece> children(Piece.Node node) {
        String what = "manifest node " + HexFormat.of().formatHex(node.key());
        byte[] value = staged.get(EngineTables.MANIFEST_NODES, node.key());
        if (value == null) {
            throw new DamagedException(what, "it is missing");
        }
        var source = new ByteSource(what, value);
        List<Piece> children = new ArrayList<>();
        long previousEnd = 0;
        long length = 0;
        while (source.remaining() > 0) {
            Piece child = Piece.read(source, previousEnd);
            if (child.height() >= node.height()) {
                throw source.damaged("a child is as high as itself");
            }
            previousEnd = child instanceof Piece.Extent extent ? extent.end() : previousEnd;
            length += child.length();
            children.add(child);
        }
        if (length != node.length()) {
            throw source.damaged("it holds " + length + " bytes, not " + node.length());
        }
        return children;
    }

    /** Receives the bytes {@code from} up to {@code to} of an extent. */
    @FunctionalInterface
    public interface ExtentVisitor<E extends Exception> {
        void visit(Piece.Extent extent, long from, long to) throws E;
    }
}
