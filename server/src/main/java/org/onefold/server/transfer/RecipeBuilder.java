package org.onefold.server.transfer;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.onefold.engine.bytes.Slice;
import org.onefold.s3.push.OfferResponse;
import org.onefold.s3.push.PushProtocol;
import org.onefold.s3.push.RecipeStep;
import org.onefold.s3.push.RecipeWriter;
import org.onefold.s3.push.SegmentDigest;
import org.onefold.s3.push.SegmentOffer;

/** Writes the recipe steps for one batch of segments, given which of them the bucket already has. Not thread-safe. */
final class RecipeBuilder {
    /**
     * A longer run of unknown segments is treated as new data rather than an edit, and is not split into smaller
     * pieces.
     */
    private static final int MAX_EDIT_SEGMENTS = 16;

    private final TransferSource source;
    private final RecipeWriter recipe;
    private final LongConsumer sent;
    private final Map<SegmentDigest, Long> nearby = new HashMap<>();

    /** {@code sent} receives the number of object bytes that are sent as literals. */
    RecipeBuilder(TransferSource source, RecipeWriter recipe, LongConsumer sent) {
        this.source = source;
        this.recipe = recipe;
        this.sent = sent;
    }

    /** Reports to {@code done} every byte that is processed, whether it is sent or not. */
    void write(SegmentOffer offer, OfferResponse response, LongConsumer done) throws IOException {
        response.baseRanges().forEach(piece -> nearby.put(piece.digest(), piece.offset()));
        List<SegmentDigest> segments = offer.segments();
        long offset = offer.offset();
        for (int first = 0, end; first < segments.size(); first = end) {
            boolean known = response.known().get(first);
            int nextKnown = response.known().nextSetBit(first + 1);
            end = known ? first + 1 : nextKnown < 0 ? segments.size() : Math.min(nextKnown, segments.size());
            int length = segments.subList(first, end).stream()
                    .mapToInt(SegmentDigest::length)
                    .sum();
            if (known) {
                recipe.write(new RecipeStep.KnownSegment(segments.get(first)));
                done.accept(length);
            } else if (nearby.isEmpty()
                    || end - first > MAX_EDIT_SEGMENTS
                    || length > PushProtocol.batchBytes(PushProtocol.BASE_RANGE_SIZE)) {
                writeLiteral(offset, length, done);
            } else {
                writeEdit(offset, length);
                done.accept(length);
            }
            offset += length;
        }
    }

    private void writeEdit(long start, int length) throws IOException {
        long unsent = start;
        long offset = start;
        for (SegmentDigest piece : source.pieces(start, length)) {
            Long existingOffset = nearby.get(piece);
            if (existingOffset != null) {
                writeLiteral(unsent, offset - unsent, bytes -> {});
                recipe.write(new RecipeStep.CopyFromBase(existingOffset, piece.length()));
                unsent = offset + piece.length();
            }
            offset += piece.length();
        }
        writeLiteral(unsent, start + length - unsent, bytes -> {});
    }

    private void writeLiteral(long offset, long length, LongConsumer done) throws IOException {
        if (length == 0) {
            return;
        }
        try {
            source.read(offset, length, bytes -> {
                for (int at = 0; at < bytes.length(); at += RecipeStep.MAX_LITERAL_BYTES) {
                    send(new Slice(
                            bytes.array(),
                            bytes.offset() + at,
                            Math.min(RecipeStep.MAX_LITERAL_BYTES, bytes.length() - at)));
                }
                done.accept(bytes.length());
            });
        } catch (SendFailure e) {
            throw e.cause;
        }
    }

    private void send(Slice bytes) {
        try {
            recipe.write(new RecipeStep.Literal(bytes));
            sent.accept(bytes.length());
        } catch (IOException e) {
            throw new SendFailure(e);
        }
    }

    /** Carries a failure of the target through the source's read method, which would otherwise report it as its own. */
    private static final class SendFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final IOException cause;

        SendFailure(IOException cause) {
            super(cause);
            this.cause = cause;
        }
    }
}
