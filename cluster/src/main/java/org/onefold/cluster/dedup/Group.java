package org.onefold.cluster.dedup;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.cluster.routing.Bins;
import org.onefold.cluster.routing.Sketch;

/**
 * How a group of an upload's bytes is to be stored.
 *
 * @param compares whether each repeat is read back and compared
 */
record Group(long domain, boolean compares, int bin, Sketch sketch) {
    static Group read(ByteSource source) {
        return new Group(source.varint(), source.flag(), source.count(Bins.COUNT - 1), Sketch.read(source));
    }

    ByteSink writeTo(ByteSink sink) {
        return sketch.writeTo(sink.varint(domain).flag(compares).varint(bin));
    }
}
