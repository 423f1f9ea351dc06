package org.onefold.cluster.routing;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.internal.base.HashMixer;
import org.onefold.engine.segment.Features;

/**
 * The summary of a group of segments that routing is based on.
 *
 * @param votingFeatures the group's smallest features in ascending order, each hashed with a salt
 * @param similarityHash a SimHash: each bit has the value that it has in most of the group's hashed features
 * @param segments the number of segments in the group
 */
public record GroupSketch(List<Long> votingFeatures, long similarityHash, int segments) {
    /** A group ends with the first segment that brings it to this length. Most clients send parts of this size. */
    public static final int GROUP_BYTES = 8 << 20;

    static final int MAX_VOTING_FEATURES = 8;

    /** A smaller group is not worth its rows in the votes table. */
    private static final int MIN_VOTING_SEGMENTS = 8;

    public static GroupSketch read(ByteSource source) {
        return new GroupSketch(
                Stream.generate(source::u64)
                        .limit(source.count(MAX_VOTING_FEATURES))
                        .toList(),
                source.u64(),
                source.count(Integer.MAX_VALUE));
    }

    public ByteSink writeTo(ByteSink sink) {
        sink.varint(votingFeatures.size());
        votingFeatures.forEach(sink::u64);
        return sink.u64(similarityHash).varint(segments);
    }

    /**
     * Returns whether the group is large enough for its features to be looked up in the votes table and added to it.
     */
    public boolean usesVotes() {
        return segments >= MIN_VOTING_SEGMENTS;
    }

    /** Builds a sketch from a group's segments, one at a time. Not thread-safe. */
    public static final class Builder {
        private final long salt;
        private final NavigableSet<Long> smallest = new TreeSet<>();
        private final int[] bitBalance = new int[Long.SIZE];
        private int segments;

        /** Creates a builder. Sketches with different salts are unrelated, even for the same data. */
        public Builder(long salt) {
            this.salt = salt;
        }

        public void add(Features features) {
            add(IntStream.range(0, features.indexedCount())
                    .mapToLong(features::value)
                    .toArray());
        }

        public void add(long[] features) {
            segments++;
            for (long feature : features) {
                if (smallest.add(feature) && smallest.size() > MAX_VOTING_FEATURES) {
                    smallest.pollLast();
                }
                long bits = HashMixer.mix(feature ^ salt);
                for (int bit = 0; bit < Long.SIZE; bit++) {
                    bitBalance[bit] += (bits >>> bit & 1) == 1 ? 1 : -1;
                }
            }
        }

        public GroupSketch build() {
            long hash = 0;
            for (int bit = 0; bit < Long.SIZE; bit++) {
                hash |= bitBalance[bit] > 0 ? 1L << bit : 0;
            }
            return new GroupSketch(
                    smallest.stream()
                            .map(feature -> HashMixer.mix(feature ^ salt))
                            .toList(),
                    hash,
                    segments);
        }
    }
}
