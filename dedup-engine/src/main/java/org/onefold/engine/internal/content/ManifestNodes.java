package org.onefold.engine.internal.content;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.GroupCommitter;
import org.onefold.engine.internal.catalog.StagedRows;

/** Names, stores and loads the nodes of manifests. Thread-safe. */
public final class ManifestNodes {
    private final Descriptor descriptor;
    private final StagedRows staged;
    private final GroupCommitter committer;
    private volatile boolean markBuiltNodes;

    public ManifestNodes(Descriptor descriptor, StagedRows staged, GroupCommitter committer) {
        this.descriptor = descriptor;
        this.staged = staged;
        this.committer = committer;
    }

    /**
     * A builder whose nodes become durable with the next commit. Never use it within a transaction.
     *
     * @param pin is called with each node before it is stored
     */
    public ManifestBuilder builder(Consumer<ManifestEntry.Node> pin) {
        return new ManifestBuilder(children -> createNode(children, (node, value) -> {
            pin.accept(node);
            if (markBuiltNodes) {
                markBuilt(node);
            }
            staged.put(EngineTables.MANIFEST_NODES, node.key(), value);
            committer.applyBackpressure(0);
        }));
    }

    /** A builder whose nodes are part of the transaction. */
    public ManifestBuilder builder(CatalogWriter writer, Consumer<ManifestEntry.Node> pin) {
        return new ManifestBuilder(children -> createNode(children, (node, value) -> {
            pin.accept(node);
            if (markBuiltNodes) {
                writer.put(EngineTables.BUILT_NODES, node.key(), new byte[0]);
            }
            writer.put(EngineTables.MANIFEST_NODES, node.key(), value);
        }));
    }

    /** Sets whether each new node is {@linkplain #markBuilt marked as built}, no later than when it is stored. */
    public void setMarkBuiltNodes(boolean marks) {
        markBuiltNodes = marks;
    }

    /** Tells a reclaim in another process to keep a node, even if it has already found that node dead. */
    public void markBuilt(ManifestEntry.Node node) {
        staged.put(EngineTables.BUILT_NODES, node.key(), new byte[0]);
    }

    private ManifestEntry.Node createNode(List<ManifestEntry> children, BiConsumer<ManifestEntry.Node, byte[]> store) {
        var sink = new ByteSink();
        long previousEnd = 0;
        long length = 0;
        int height = 0;
        for (ManifestEntry child : children) {
            child.writeTo(sink, previousEnd);
            previousEnd = child instanceof ManifestEntry.Extent extent ? extent.end() : previousEnd;
            length = Math.addExact(length, child.length());
            height = Math.max(height, child.height() + 1);
        }
        if (height > ManifestEntry.Node.MAX_HEIGHT) {
            throw new IllegalArgumentException("cannot join these manifests: joins may be nested at most "
                    + ManifestEntry.Node.MAX_HEIGHT + " levels deep");
        }
        byte[] value = sink.toBytes();
        ByteBuffer name = ByteBuffer.wrap(descriptor.keyedHash("manifest node", value));
        var node = new ManifestEntry.Node(name.getLong(), name.getLong(), height, length);
        store.accept(node, value);
        return node;
    }

    /** Visits, in order, the extents that contain the bytes {@code from} up to {@code to} of {@code entry}. */
    public <E extends Exception> void walk(ManifestEntry entry, long from, long to, ExtentVisitor<E> visitor) throws E {
        if (from >= to) {
            return;
        }
        if (entry instanceof ManifestEntry.Extent extent) {
            visitor.visit(extent, from, to);
            return;
        }
        long start = 0;
        for (ManifestEntry child : children((ManifestEntry.Node) entry)) {
            walk(child, Math.max(from - start, 0), Math.min(to - start, child.length()), visitor);
            start += child.length();
        }
    }

    public List<ManifestEntry> children(ManifestEntry.Node node) {
        String what = "manifest node " + HexFormat.of().formatHex(node.key());
        byte[] value = staged.get(EngineTables.MANIFEST_NODES, node.key());
        if (value == null) {
            throw new DamagedException(what, "it is missing");
        }
        var source = new ByteSource(what, value);
        List<ManifestEntry> children = new ArrayList<>();
        long previousEnd = 0;
        long length = 0;
        while (source.remaining() > 0) {
            ManifestEntry child = ManifestEntry.read(source, previousEnd);
            if (child.height() >= node.height()) {
                throw source.damaged("a child node is not lower in the tree than its parent");
            }
            previousEnd = child instanceof ManifestEntry.Extent extent ? extent.end() : previousEnd;
            length += child.length();
            children.add(child);
        }
        if (length != node.length()) {
            throw source.damaged("its entries add up to " + length + " bytes, not " + node.length());
        }
        return children;
    }

    /** Receives the bytes {@code from} up to {@code to} of an extent. */
    @FunctionalInterface
    public interface ExtentVisitor<E extends Exception> {
        void visit(ManifestEntry.Extent extent, long from, long to) throws E;
    }
}
