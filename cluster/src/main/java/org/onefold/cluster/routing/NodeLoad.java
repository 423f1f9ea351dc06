package org.onefold.cluster.routing;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/**
 * A summary of the groups in a node's index shard.
 *
 * @param segments the number of new segments that were stored for the groups
 * @param setBitCounts for each bit of the similarity hash, how many groups have it set; dividing by {@code groups}
 *     gives the node's geometric centre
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

    /**
     * Returns the distance from the node's centre to a hash, from 0 to 64. Without groups, each bit of the centre is
     * 0.5.
     */
    double distanceTo(long similarityHash) {
        double distance = 0;
        for (int bit = 0; bit < Long.SIZE; bit++) {
            distance += Math.abs((double) (similarityHash >>> bit & 1)
                    - (groups == 0 ? 0.5 : (double) setBitCounts.get(bit) / groups));
        }
        return distance;
    }
}
