package org.onefold.server.transfer;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.s3.push.RecipeHeader;
import org.onefold.s3.push.SegmentDigest;

/** The bytes that one attempt sends. Its own failures are {@link UncheckedIOException}s. */
interface TransferSource extends AutoCloseable {
    long length();

    /** Cuts the next batch. Batches come in order, each from where the cuts of the one before ended. */
    Batch batch(long offset, int length, SegmentSize size);

    /** Cuts a range into pieces, which may leave out its end. */
    List<SegmentDigest> pieces(long offset, int length);

    /** Shows {@code reader} a range, in order. */
    void read(long offset, long length, Consumer<Slice> reader);

    /** Once the first batch has been cut. */
    RecipeHeader header();

    /** Called before the recipe is ended; it throws if the object must not be made after all. */
    void verifyUnchanged();

    @Override
    void close();

    /** Cuts, and the SHA-256 of all that no batch before has given one for; null if a later batch will. */
    record Batch(List<SegmentDigest> segments, @Nullable Slice sha256) {}
}
