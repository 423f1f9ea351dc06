package org.onefold.cluster.dedup;

import org.onefold.cluster.routing.BinAssignment;
import org.onefold.cluster.routing.GroupSketch;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/**
 * How one group of an upload is to be stored.
 *
 * @param compareBytes whether each duplicate is read back and compared byte for byte
 */
record GroupOptions(long domain, boolean compareBytes, int bin, GroupSketch sketch) {
    static GroupOptions read(ByteSource source) {
        return new GroupOptions(
                source.varint(), source.flag(), source.count(BinAssignment.COUNT - 1), GroupSketch.read(source));
    }

    ByteSink writeTo(ByteSink sink) {
        return sketch.writeTo(sink.varint(domain).flag(compareBytes).varint(bin));
    }
}
