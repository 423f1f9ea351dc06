package org.onefold.cluster.routing;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/**
 * The groups in a node's share of the index.
 *
 * @param segments those that were stored for them
 * @param setBitCounts for each bit of their similarity hashes, how many have it set; over {@code groups}, the geometric centre
 */
public record NodeLoad(long groups, long segments, List<Long> setBitCounts) {
    public static final NodeLoad NONE = new NodeLoad(0, 0, Collections.nCopies(Long.SIZE, 0L));

    public static NodeLoad of(long similarityHash, long segments) {
        return new NodeLoad(
                1,
                segments,
                IntStream.range(0, Long.SIZE)
                        .mapToObj(bit -> similarityHash >>> bit & 1)
                        .toList());
    }

    public static NodeLoad read(ByteSource source) {
        return new NodeLoad(
                source.varint(),
                source.varint(),
                Stream.generate(source::varint).limit(Long.SIZE).toList());
    }

    public ByteSink writeTo(ByteSink sink) {
        sink.varint(groups).varint(segments);
        setBitCounts.forEach(sink::varint);
        return sink;
    }

    public NodeLoad plus(NodeLoad other) {
        return new NodeLoad(
                groups + other.groups,
                segments + other.segments,
                IntStream.range(0, Long.SIZE)
                        .mapToObj(bit -> setBitCounts.get(bit) + other.setBitCounts.get(bit))
                        .toList());
    }

    /** From 0 to 64. With no groups the centre is the middle. */
    double distanceTo(long similarityHash) {
        double distance = 0;
        for (int bit = 0; bit < Long.SIZE; bit++) {
            distance += Math.abs(
                    (double) (similarityHash >>> bit & 1) - (groups == 0 ? 0.5 : (double) setBitCounts.get(bit) / groups));
        }
        return distance;
    }
}
