package org.onefold.s3.fuzz;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.push.Inventory;
import org.onefold.s3.push.OfferResponse;
import org.onefold.s3.push.RecipeExecutor;
import org.onefold.s3.push.RecipeReader;
import org.onefold.s3.push.SegmentDigest;
import org.onefold.s3.push.SegmentList;
import org.onefold.s3.push.SegmentOffer;

/** Jazzer's target for the messages of push and mirror. */
public final class PushFuzz {
    private static final int OBJECT_BYTES = 24;

    /** Returns 8 zero bytes for any fingerprint or offset. */
    private static final RecipeExecutor.DataSource ZEROS = new RecipeExecutor.DataSource() {
        @Override
        public byte[] readSegment(SegmentDigest segment) {
            return readBaseRange(0, segment.length());
        }

        @Override
        public byte[] readBaseRange(long offset, int length) {
            return length == 8 ? new byte[length] : null;
        }
    };

    private PushFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        accepts(input);
    }

    static boolean accepts(byte[] input) {
        return Stream.<Consumer<byte[]>>of(
                                SegmentOffer::decode,
                                OfferResponse::decode,
                                SegmentList::decode,
                                Inventory::decode,
                                PushFuzz::assemble)
                        .filter(parser -> parses(parser, input))
                        .count()
                > 0;
    }

    private static boolean parses(Consumer<byte[]> parser, byte[] input) {
        try {
            parser.accept(input);
            return true;
        } catch (S3Exception e) {
            return false;
        }
    }

    private static void assemble(byte[] recipe) {
        var object = new ByteArrayOutputStream();
        try {
            new RecipeExecutor(new RecipeReader(new ByteArrayInputStream(recipe), bytes -> true), ZEROS, OBJECT_BYTES)
                    .writeTo(object);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (object.size() != OBJECT_BYTES) {
            throw new AssertionError("a recipe made " + object.size() + " bytes");
        }
    }
}
