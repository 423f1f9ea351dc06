package org.onefold.s3.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.function.Supplier;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.ByteRange;

/** Jazzer's target for ranges. */
public final class RangeFuzz {
    private RangeFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        accepts(input);
    }

    static boolean accepts(byte[] input) {
        String header = new String(input, ISO_8859_1);
        boolean accepted = false;
        for (long size : new long[] {0, 1, 1000, 5L << 40}) {
            accepted |= isRange(() -> ByteRange.ofRead(header, size), size);
            accepted |= isRange(() -> ByteRange.ofCopy(header, size), size);
        }
        return accepted;
    }

    private static boolean isRange(Supplier<ByteRange> parser, long size) {
        try {
            ByteRange range = parser.get();
            if (range != null && (range.offset() < 0 || range.length() < 1 || range.length() > size - range.offset())) {
                throw new AssertionError(range + " is not within " + size + " bytes");
            }
            return range != null;
        } catch (S3Exception e) {
            return false;
        }
    }
}
