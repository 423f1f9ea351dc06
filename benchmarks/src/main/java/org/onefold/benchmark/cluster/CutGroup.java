package org.onefold.benchmark.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.onefold.cluster.routing.GroupSketch;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.segment.Features;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.engine.segment.Segmenter;

/** One group of an upload, split into segments as the engine would split it. */
record CutGroup(List<Segment> segments) {
    /** Splits a file into parts of the group size, as {@code aws s3 cp} sends them. */
    static List<CutGroup> of(Path file) throws IOException {
        List<CutGroup> groups = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            for (byte[] part = in.readNBytes(GroupSketch.GROUP_BYTES);
                    part.length > 0;
                    part = in.readNBytes(GroupSketch.GROUP_BYTES)) {
                groups.add(cut(part));
            }
        }
        return groups;
    }

    private static CutGroup cut(byte[] part) {
        var segmenter = new Segmenter(SegmentSize.DEFAULT);
        var features = new Features();
        List<Segment> segments = new ArrayList<>();
        for (int start = 0, length; start < part.length; start += length) {
            length = segmenter.cut(part, start, part.length - start, features);
            segments.add(new Segment(
                    length,
                    Fingerprint.of(new Slice(part, start, length)).head(),
                    IntStream.range(0, features.indexedCount())
                            .mapToLong(features::value)
                            .toArray()));
        }
        return new CutGroup(segments);
    }

    GroupSketch sketch(long salt, Function<Segment, long[]> values) {
        var builder = new GroupSketch.Builder(salt);
        segments.stream().map(values).forEach(builder::add);
        return builder.build();
    }

    record Segment(int length, long fingerprint, long[] features) {}
}
