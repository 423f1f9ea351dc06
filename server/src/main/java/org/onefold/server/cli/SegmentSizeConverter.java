package org.onefold.server.cli;

import org.onefold.engine.segment.SegmentSize;
import org.onefold.server.text.ByteSizes;

/** Reads {@code --segment-size}. */
final class SegmentSizeConverter extends TextConverter<Integer> {
    SegmentSizeConverter() {
        super(SegmentSizeConverter::parse);
    }

    private static int parse(String text) {
        long bytes = ByteSizes.parse(text);
        if (bytes < SegmentSize.MIN_MEAN_BYTES || bytes > SegmentSize.MAX_MEAN_BYTES) {
            throw new IllegalArgumentException("it is 4 KiB to 1 MiB, not " + ByteSizes.format(bytes));
        }
        return (int) bytes;
    }
}
