package org.onefold.s3.operation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.Versioning;
import org.onefold.s3.policy.Action;
import org.onefold.s3.push.Inventory;
import org.onefold.s3.push.PartSize;
import org.onefold.s3.push.PushProtocol;
import org.onefold.s3.push.SegmentDigest;
import org.onefold.s3.push.SegmentList;
import org.onefold.s3.push.StreamSegmenter;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.ListPage;
import org.onefold.s3.store.ListQuery;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.ReplicaIdentity;
import org.onefold.s3.store.StoredObject;
import org.onefold.s3.store.Version;

/** Onefold's extension operations that describe a bucket's contents to a mirror without sending the data. */
final class MirrorOperations {
    private MirrorOperations() {}

    static void inventory(OperationContext context) throws IOException {
        Bucket bucket = context.bucket();
        // Compute the state before reading the page, so that a change in between is detected next time.
        String state = state(context);
        var query = new ListQuery(
                context.query().text("prefix"),
                "",
                context.query().text("key-marker"),
                context.query().count("max-keys", Inventory.MAX_ENTRIES, Inventory.MAX_ENTRIES));
        ListPage<Version> page =
                context.store().reads().versionsAfter(bucket, query, number(context, "sequence-marker"));
        List<Inventory.Entry> entries = new ArrayList<>();
        page.forEachValue((key, version) -> entries.add(entry(context, new ObjectKey(key), version)));
        context.respondBinary(new Inventory(
                        state,
                        bucket.versioningConfiguration().versioning() != Versioning.OFF,
                        entries,
                        page.truncated())
                .encode());
    }

    /**
     * Returns a token that changes whenever the bucket's versions, or the caller's access to them, may have changed.
     */
    private static String state(OperationContext context) {
        if (!context.query().text("prefix").isEmpty()) {
            // The bucket's change counter would reveal writes outside the prefix.
            return UUID.randomUUID().toString();
        }
        Bucket bucket = context.bucket();
        String access =
                bucket.accessSettings() + "," + bucket.versioningConfiguration().versioning() + ","
                        + context.caller().name() + "," + context.caller().grantIn(bucket.name()) + ","
                        + context.authorizer().readConditions();
        return bucket.number() + "." + bucket.revision() + "."
                + context.store().buckets().usage(bucket).changes() + "."
                + HexFormat.of().formatHex(ChecksumAlgorithm.XXHASH64.of(access.getBytes(UTF_8)));
    }

    private static Inventory.Entry entry(OperationContext context, ObjectKey key, Version version) {
        StoredObject object = version.stored();
        boolean readable = object != null
                && context.authorizer().allowsReading(Action.GET_OBJECT, key, version)
                && (object.attributes().tags().equals(Tags.NONE)
                        || context.authorizer().allowsReading(Action.GET_OBJECT_TAGGING, key, version));
        return new Inventory.Entry(
                key,
                ReplicaIdentity.of(version),
                version.isLatest(),
                version.length(),
                object == null ? null : object.etag(),
                object == null || !readable
                        ? null
                        : new Inventory.Details(
                                object.body().checksum(),
                                object.attributes().metadata(),
                                object.attributes().tags()));
    }

    /**
     * Lists the segments of a range. The range is segmented again, so that part boundaries do not affect the result.
     */
    static void outline(OperationContext context) throws IOException {
        long offset = number(context, "offset");
        long length = number(context, "length");
        SegmentSize size = size(number(context, "mean"));
        try (OpenObject openObject = context.store().reads().open(context.selector(), offset == 0, null)) {
            long total = openObject.body().length();
            if (length > PushProtocol.batchBytes(size) || offset > total - length) {
                throw S3Error.INVALID_RANGE.because("The range lies beyond the object, or is longer than a batch.");
            }
            Digest sha256 = ChecksumAlgorithm.SHA256.start();
            var segmenter = new StreamSegmenter(
                    size, length, bytes -> sha256.update(bytes.array(), bytes.offset(), bytes.length()));
            openObject.content().read(offset, length, segmenter::add);
            List<SegmentDigest> segments = segmenter.finish(offset + length == total);
            List<PartSize> parts = openObject.parts().stream()
                    .map(part -> new PartSize(part.number(), part.range().length()))
                    .toList();
            context.respondBinary(new SegmentList(segments, Slice.of(sha256.finish()), parts).encode());
        }
    }

    private static SegmentSize size(long meanBytes) {
        if (meanBytes < SegmentSize.MIN_MEAN_BYTES || meanBytes > SegmentSize.MAX_MEAN_BYTES) {
            throw S3Error.INVALID_ARGUMENT.because("The mean segment size must be from 4 KiB to 1 MiB.");
        }
        return new SegmentSize((int) meanBytes);
    }

    private static long number(OperationContext context, String parameter) {
        return context.query().has(parameter)
                ? HeaderValues.parseCount(parameter, context.query().text(parameter))
                : 0;
    }
}
