package org.onefold.s3.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.UploadId;

/** Rows of format 1 end before the fields that were added later. */
class Format1RowsTest extends StoreFixture {
    @Test
    void aBucketsUsageStartsWithNoRemovals() {
        put("k", new byte[7]);
        engine.commit(transaction -> {
            transaction
                    .catalog()
                    .put(
                            S3Tables.USAGE,
                            bucket.rowPrefix(),
                            new ByteSink()
                                    .varint(7)
                                    .varint(5)
                                    .varint(0)
                                    .varint(300)
                                    .toBytes());
            return true;
        });
        assertThat(store.buckets().usage(bucket)).isEqualTo(new BucketUsage(7, 5, 0, 300, 0));

        delete("k", null, false);

        assertThat(store.buckets().usage(bucket)).isEqualTo(new BucketUsage(0, 5, 0, 301, 1));
    }

    @Test
    void aPartHasNoDefaultChecksumAndItsObjectGetsNone() {
        UploadId id = store.uploads()
                .create(address("k"), "owner", NO_ATTRIBUTES, null, new TreeMap<>())
                .id();
        var number = new PartNumber(1);
        withBody("text".getBytes(UTF_8), body -> {
            store.uploads().putPart(address("k"), id, number, body, null);
            var row = new ByteSink();
            body.writeTo(row);
            byte[] value = row.varint(1000).toBytes();
            engine.commit(transaction -> {
                transaction.catalog().put(S3Tables.PARTS, UploadedPart.key(id, 1), value);
                return true;
            });
        });

        UploadedPart part = store.uploads().parts(address("k"), id, 0, 1).get(0);
        var named = new CompleteUploadRequest.CompletedPart(number, part.body().etag(), null);
        Version version = store.uploads()
                .complete(
                        destination(address("k")),
                        id,
                        new CompleteUploadRequest(List.of(named), null, null, null),
                        null);

        assertThat(part.lastModified()).isEqualTo(Instant.ofEpochSecond(1000));
        assertThat(version.object().body().checksum()).isNull();
        assertThat(read("k", null)).isEqualTo("text");
    }
}
