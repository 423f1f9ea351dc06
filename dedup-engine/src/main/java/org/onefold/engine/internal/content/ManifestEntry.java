package org.onefold.engine.internal.content;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.segment.SegmentSize;

/** A range of content: either an extent, or a node that lists more entries. A whole manifest is one entry. */
public sealed interface ManifestEntry {
    /** The entry of the empty content. */
    ManifestEntry EMPTY = new Extent(0, 0, 0, 0, false);

    /** How many bytes of content it stands for. */
    long length();

    /** How many levels of nodes lie between it and its deepest extent. */
    int height();

    /** Writes the entry. An extent's first number is written as its distance from {@code previousEnd}. */
    void writeTo(ByteSink sink, long previousEnd);

    static ManifestEntry read(ByteSource source, long previousEnd) {
        int countOrNode = source.count(Extent.MAX_SEGMENTS + 1);
        if (countOrNode == 0) {
            return new Node(source.u64(), source.u64(), source.count(Node.MAX_HEIGHT), source.varint());
        }
        long first = previousEnd + source.signedVarint();
        int trims = source.count(2 * SegmentSize.MAX_BYTES + 1);
        return new Extent(first, countOrNode - 1, trims >>> 1, source.varint(), (trims & 1) == 1);
    }

    /** {@code length} bytes of the segments {@code first} to {@code first + count - 1}, after the first {@code skip}. It is {@code trimmed} if they end before the last segment does. */
    record Extent(long first, int count, int skip, long length, boolean trimmed) implements ManifestEntry {
        /** Bounds the locations that a read looks through to find an offset within one extent. */
        static final int MAX_SEGMENTS = 256;

        public long end() {
            return first + count;
        }

        @Override
        public int height() {
            return 0;
        }

        @Override
        public void writeTo(ByteSink sink, long previousEnd) {
            sink.varint(count + 1L)
                    .signedVarint(first - previousEnd)
                    .varint(2L * skip + (trimmed ? 1 : 0))
                    .varint(length);
        }
    }

    /** A reference to a stored list of entries, by the two halves of the list's 128-bit hash. */
    record Node(long nameHigh, long nameLow, int height, long length) implements ManifestEntry {
        static final int MAX_CHILDREN = 1024;
        static final int MAX_HEIGHT = 32;

        @Override
        public void writeTo(ByteSink sink, long previousEnd) {
            sink.varint(0).u64(nameHigh).u64(nameLow).varint(height).varint(length);
        }

        byte[] key() {
            return new ByteSink().u64(nameHigh).u64(nameLow).toBytes();
        }
    }
}
