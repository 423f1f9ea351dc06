package org.onefold.engine.internal.storage;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/** A place in the packs. Records are appended in the order of their positions. */
public record PackPosition(long pack, long offset) implements Comparable<PackPosition> {
    public static final PackPosition START = new PackPosition(0, 0);

    public static PackPosition read(ByteSource source) {
        return new PackPosition(source.varint(), source.varint());
    }

    public ByteSink writeTo(ByteSink sink) {
        return sink.varint(pack).varint(offset);
    }

    public PackPosition plus(long bytes) {
        return new PackPosition(pack, offset + bytes);
    }

    @Override
    public int compareTo(PackPosition other) {
        return pack != other.pack ? Long.compare(pack, other.pack) : Long.compare(offset, other.offset);
    }
}
