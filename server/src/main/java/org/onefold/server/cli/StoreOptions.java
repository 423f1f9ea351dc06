package org.onefold.server.cli;

import org.jspecify.annotations.Nullable;
import org.onefold.engine.EngineOptions;
import org.onefold.server.text.ByteSizes;
import picocli.CommandLine.Option;

/** The flags that say how a store takes new data. */
final class StoreOptions {

    @Option(
            names = "--segment-size",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "The mean segment size of a new store, 4K to 1M (default: 64K).")
    private @Nullable Long segmentBytes;

    @Option(names = "--verify-bytes", description = "Read back and compare each repeated segment before sharing it.")
    private boolean verifyBytes;

    @Option(names = "--no-matching", description = "Store no new segment as a delta against a similar one.")
    private boolean noMatching;

    /** Throws an {@link IllegalArgumentException} if a flag is out of range. */
    EngineOptions applyTo(EngineOptions options) {
        options.verifyBytes(verifyBytes).matching(!noMatching);
        if (segmentBytes == null) {
            return options;
        }
        try {
            return options.meanSegmentBytes(Math.toIntExact(segmentBytes));
        } catch (ArithmeticException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--segment-size is 4 KiB to 1 MiB, not " + ByteSizes.format(segmentBytes), e);
        }
    }
}
