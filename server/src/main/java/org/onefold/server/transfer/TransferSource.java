package org.onefold.server.transfer;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.s3.push.RecipeHeader;
import org.onefold.s3.push.SegmentDigest;

/**
 * The data that one transfer attempt sends. Failures of the source itself are thrown as {@link UncheckedIOException}.
 */
interface TransferSource extends AutoCloseable {
    long length();

    /**
     * Splits the next batch into segments. Batches are requested in order, each starting where the previous batch's
     * segments ended.
     */
    Batch batch(long offset, int length, SegmentSize size);

    /** Splits a range into pieces, which are smaller than segments. They may not cover the end of the range. */
    List<SegmentDigest> pieces(long offset, int length);

    /** Passes a range to {@code reader}, in order. */
    void read(long offset, long length, Consumer<Slice> reader);

    /** Returns the recipe's header. Valid once the first batch has been read. */
    RecipeHeader header();

    /** Called before the recipe is finished. Throws if the source has changed, so that the object is not created. */
    void verifyUnchanged();

    @Override
    void close();

    /**
     * A batch's segments, and the SHA-256 of all data since the last batch that had one. The SHA-256 is null if a later
     * batch will cover this data.
     */
    record Batch(List<SegmentDigest> segments, @Nullable Slice sha256) {}
}
