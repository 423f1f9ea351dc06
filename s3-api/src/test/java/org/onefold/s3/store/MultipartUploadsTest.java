package org.onefold.s3.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onefold.engine.EngineCounters;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.model.UploadId;

class MultipartUploadsTest extends StoreFixture {
    @Test
    void completingTenThousandPartsMovesNoDataAndTakesOneCommit() throws IOException {
        byte[] bytes = new byte[(int) S3Limits.MIN_PART_BYTES];
        new Random(1).nextBytes(bytes);
        var address = new ObjectAddress(bucket, new ObjectKey("k"));
        UploadId id = store.uploads()
                .create(address, "owner", NO_ATTRIBUTES, null, new TreeMap<>())
                .id();
        List<CompleteUploadRequest.CompletedPart> completedParts = new ArrayList<>();
        withBody(
                bytes,
                body -> engine.commit(transaction -> {
                    for (int number = 1; number <= PartNumber.MAX; number++) {
                        UploadRows.putPart(
                                transaction, bucket, id, new UploadedPart(new PartNumber(number), body, Instant.EPOCH));
                        completedParts.add(
                                new CompleteUploadRequest.CompletedPart(new PartNumber(number), body.etag(), null));
                    }
                    return true;
                }));

        EngineCounters before = engine.counters();
        store.uploads()
                .complete(destination(address), id, new CompleteUploadRequest(completedParts, null, null, null), null);
        assertThat(engine.counters().commits()).isEqualTo(before.commits() + 1);
        assertThat(engine.counters().newSegments()).isEqualTo(before.newSegments());
        assertThat(engine.counters().knownSegments()).isEqualTo(before.knownSegments());

        assertRefused(S3Error.NO_SUCH_UPLOAD, () -> store.uploads().require(address, id));
        try (OpenObject openObject = store.reads().open(selector(address, null), true, null)) {
            var last = new ByteArrayOutputStream();
            ByteRange range = openObject.parts().get(PartNumber.MAX - 1).range();
            openObject.content().copyTo(last, range.offset(), range.length());
            assertThat(range.offset() + range.length()).isEqualTo(PartNumber.MAX * S3Limits.MIN_PART_BYTES);
            assertThat(last.toByteArray()).isEqualTo(bytes);
        }
    }

    @Test
    void uploadsOfOneKeyAreListedOldestFirst() {
        var address = new ObjectAddress(bucket, new ObjectKey("k"));
        List<UploadId> ids = IntStream.range(0, 8)
                .mapToObj(millis -> S3Store.on(engine, Clock.fixed(Instant.ofEpochMilli(50L * millis), ZoneOffset.UTC))
                        .uploads()
                        .create(address, "owner", NO_ATTRIBUTES, null, new TreeMap<>())
                        .id())
                .toList();
        assertThat(store.uploads()
                        .list(bucket, new ListQuery("", "", "k", 10), ids.get(1))
                        .entries())
                .extracting(entry -> entry.value().id())
                .isEqualTo(ids.subList(2, 8));
    }
}
