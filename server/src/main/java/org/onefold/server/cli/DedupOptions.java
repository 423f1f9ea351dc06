package org.onefold.server.cli;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.EngineOptions;
import org.onefold.server.cli.Converters.SegmentSizeConverter;
import picocli.CommandLine.Option;

/** The flags that control how new data is deduplicated. */
final class DedupOptions {
    @Option(
            names = "--segment-size",
            paramLabel = "SIZE",
            converter = SegmentSizeConverter.class,
            description = "The mean segment size of a new store, 4K to 1M (default: 64K).")
    private @Nullable Integer segmentBytes;

    @Option(names = "--verify-bytes", description = "Read back and compare each repeated segment before sharing it.")
    private boolean verifyBytes;

    @Option(names = "--no-matching", description = "Do not store new segments as deltas against similar ones.")
    private boolean noMatching;

    EngineOptions applyTo(EngineOptions options) {
        options.verifyBytes(verifyBytes).matching(!noMatching);
        return segmentBytes == null ? options : options.meanSegmentBytes(segmentBytes);
    }
}
