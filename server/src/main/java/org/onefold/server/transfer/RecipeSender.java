package org.onefold.server.transfer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.s3.push.OfferResponse;
import org.onefold.s3.push.PushProtocol;
import org.onefold.s3.push.RecipeStep;
import org.onefold.s3.push.RecipeWriter;
import org.onefold.s3.push.SegmentOffer;
import org.onefold.server.client.RemoteBucket;
import org.onefold.server.client.S3Call;

/**
 * Creates objects in one bucket with the push protocol: it offers each object's segments, and then sends a recipe with
 * the missing data. Thread-safe.
 */
final class RecipeSender {
    /** A smaller object is sent whole, which saves a round trip and saves the server a scan of the bucket. */
    private static final int MIN_OFFERED_BYTES = 4 << 10;

    private static final int MIN_LARGE_BYTES = 1 << 20;

    private final RemoteBucket bucket;
    private final SegmentSize size;
    private final Progress progress;
    private final TransferRetries retries = new TransferRetries();
    private final LongAdder sentBytes = new LongAdder();

    /** Large objects are sent one at a time, so that each can deduplicate against the earlier ones. */
    private final Lock largeObjectLock = new ReentrantLock(true);

    private volatile String viewId = UUID.randomUUID().toString();

    /** Asks the server for its segment size, which also checks that writing to {@code someKey} is allowed. */
    RecipeSender(RemoteBucket bucket, String someKey, Progress progress) throws IOException {
        this.bucket = bucket;
        this.progress = progress;
        this.size = sendOffer(S3Call.of("POST", someKey), new SegmentOffer(0, List.of()))
                .size();
    }

    /** The number of object bytes sent so far, before compression. */
    long sentBytes() {
        return sentBytes.sum();
    }

    TransferRetries retries() {
        return retries;
    }

    /**
     * Makes one attempt to create an object. After a failure, the object was either created completely or not at all.
     *
     * @param put the request, with the object's key and headers
     * @param deduplicate whether to omit the segments that the bucket reports having
     */
    RemoteBucket.Response send(S3Call put, TransferSource source, boolean deduplicate) throws IOException {
        boolean isLarge = source.length() >= MIN_LARGE_BYTES;
        var attempt = new Attempt(
                put.withHeader(PushProtocol.VIEW_HEADER, viewId),
                source,
                deduplicate && source.length() >= MIN_OFFERED_BYTES);
        if (isLarge) {
            largeObjectLock.lock();
        }
        try {
            return attempt.run(isLarge);
        } catch (UncheckedIOException e) {
            throw attempt.rollBackProgress(requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw attempt.rollBackProgress(e);
        } finally {
            if (isLarge) {
                largeObjectLock.unlock();
            }
        }
    }

    private OfferResponse sendOffer(S3Call request, SegmentOffer offer) throws IOException {
        // The offer carries the object's headers, because a bucket policy may require some of them.
        S3Call call = new S3Call("POST", request.key(), Map.of(PushProtocol.OFFER, ""), request.headers());
        return OfferResponse.decode(bucket.send(call, offer.encode()).body().array());
    }

    private final class Attempt {
        private final S3Call put;
        private final TransferSource source;
        private final boolean offers;
        private long doneBytes;

        Attempt(S3Call put, TransferSource source, boolean offers) {
            this.put = put;
            this.source = source;
            this.offers = offers;
        }

        RemoteBucket.Response run(boolean isLarge) throws IOException {
            // The first offer is sent before the upload starts, because the server may need longer for it than an open
            // request may stay idle.
            Plan first = plan(0);
            return bucket.stream(
                    put.withParameter(PushProtocol.RECIPE, "").withHeader(PushProtocol.LENGTH_HEADER, source.length()),
                    isLarge,
                    out -> {
                        var recipe = new RecipeWriter(out, source.header());
                        write(first, recipe);
                        while (doneBytes < source.length()) {
                            recipe.flush();
                            write(plan(doneBytes), recipe);
                        }
                        source.verifyUnchanged();
                        recipe.write(new RecipeStep.End());
                        recipe.flush();
                    });
        }

        private Plan plan(long offset) throws IOException {
            TransferSource.Batch batch =
                    source.batch(offset, (int) Math.min(PushProtocol.batchBytes(size), source.length() - offset), size);
            if (batch.segments().isEmpty() && offset < source.length()) {
                throw new IOException("the source returned no segments at byte " + offset);
            }
            var offer = new SegmentOffer(offset, batch.segments());
            return new Plan(
                    offer,
                    offers ? sendOffer(put, offer) : new OfferResponse(size, new BitSet(), List.of()),
                    batch.sha256());
        }

        private void write(Plan plan, RecipeWriter recipe) throws IOException {
            new RecipeBuilder(source, recipe, sentBytes::add).write(plan.offer, plan.response, bytes -> {
                doneBytes += bytes;
                progress.advance(bytes);
            });
            if (plan.sha256 != null) {
                recipe.write(new RecipeStep.Check(plan.sha256));
            }
        }

        IOException rollBackProgress(IOException failure) {
            progress.advance(-doneBytes);
            if (TransferRetries.isMismatch(failure)) {
                viewId = UUID.randomUUID().toString();
            }
            return failure;
        }
    }

    private record Plan(
            SegmentOffer offer,
            OfferResponse response,
            @Nullable Slice sha256) {}
}
