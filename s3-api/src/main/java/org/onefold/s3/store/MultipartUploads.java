package org.onefold.s3.store;

import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.engine.Manifest;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.MultipartChecksum;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.UploadId;

/** Multipart uploads, from their creation until they are completed or aborted. */
public final class MultipartUploads {
    private final Engine engine;
    private final Clock clock;

    MultipartUploads(Engine engine, Clock clock) {
        this.engine = engine;
        this.clock = clock;
    }

    public PendingUpload create(
            ObjectAddress address,
            String initiator,
            WriteAttributes attributes,
            @Nullable MultipartChecksum checksum,
            SortedMap<String, String> settings) {
        var upload = new PendingUpload(UploadId.random(clock.instant()), initiator, attributes, checksum, settings);
        return engine.commit(transaction -> {
            Buckets.current(transaction.catalog(), address.bucket());
            transaction.catalog().put(S3Tables.UPLOADS, address.row(upload.id().bytes()), upload.encode());
            return upload;
        });
    }

    public Optional<PendingUpload> find(ObjectAddress address, UploadId id) {
        return engine.read(snapshot -> Optional.ofNullable(UploadRows.find(snapshot.catalog(), address, id)));
    }

    public PendingUpload require(ObjectAddress address, UploadId id) {
        return engine.read(snapshot -> UploadRows.require(snapshot.catalog(), address, id));
    }

    /** Rejects a part that is certain to exceed the quota, before its body is sent. */
    public void precheck(ObjectAddress address, UploadId id, PartNumber number, long minBytes) {
        engine.read(snapshot -> {
            long growth = minBytes - UploadRows.lengthOfPart(snapshot.catalog(), id, number);
            if (growth > 0) {
                checkQuotaForParts(snapshot.catalog(), address, growth);
            }
            return true;
        });
    }

    /** All parts in the bucket count, because otherwise uploads that are never completed would evade the quota. */
    private static void checkQuotaForParts(CatalogReader reader, ObjectAddress address, long moreBytes) {
        BucketUsage.checkQuotaForParts(reader, Buckets.current(reader, address.bucket()), address, moreBytes);
    }

    /**
     * Adds or replaces a part. The engine upload or copy source of its body must still be open. See
     * {@link UploadedPart} for the default checksum.
     */
    public UploadedPart putPart(
            ObjectAddress address,
            UploadId id,
            PartNumber number,
            ObjectBody body,
            @Nullable Checksum defaultChecksum) {
        return engine.commit(transaction -> {
            UploadRows.require(transaction.catalog(), address, id);
            var part = new UploadedPart(number, body, clock.instant().truncatedTo(ChronoUnit.SECONDS), defaultChecksum);
            long growth = UploadRows.putPart(transaction, address.bucket(), id, part);
            if (growth > 0) {
                checkQuotaForParts(transaction.catalog(), address, 0);
            }
            return part;
        });
    }

    /**
     * Publishes the object and deletes the upload in one transaction. A retry succeeds while that object is current.
     */
    public Version complete(
            WriteDestination destination, UploadId id, CompleteUploadRequest completion, @Nullable CustomerKey key) {
        ObjectAddress address = destination.address();
        return engine.commit(transaction -> {
            CatalogWriter writer = transaction.catalog();
            PendingUpload upload = UploadRows.find(writer, address, id);
            if (upload == null) {
                Version completed = VersionRows.current(writer, address);
                if (completed == null
                        || !id.equals(completed.object().upload())
                        || !completion.matches(completed.object())) {
                    throw UploadId.noSuchUpload(id);
                }
                return completed;
            }
            Encryption encryption = upload.attributes().encryption();
            // As with AWS, the customer's key is needed here only to compute a checksum.
            boolean withoutKey =
                    encryption.isSseC() && key == null && upload.checksum() == null && completion.checksum() == null;
            BodyCipher cipher = withoutKey ? BodyCipher.PLAINTEXT : BodyCipher.of(encryption, key);
            List<UploadedPart> parts = (withoutKey ? completion.withoutPartChecksums() : completion)
                    .selectParts(UploadRows.parts(writer, id, 0, PartNumber.MAX).stream()
                            .map(part -> part.unmasked(encryption, key))
                            .toList());
            Manifest manifest = transaction.join(
                    parts.stream().map(part -> part.body().manifest()).toList());
            var object = new StoredObject(
                    completion.body(upload, parts, manifest).toggleChecksumMask(cipher), upload.attributes(), id);
            PartLists.create(writer, id, ObjectPart.of(parts), cipher);
            Version version = new VersionChanges(transaction, clock.instant()).publishParts(destination, object);
            UploadRows.delete(transaction, address.bucket(), address.row(id.bytes()), id);
            return version;
        });
    }

    public void abort(ObjectAddress address, UploadId id) {
        engine.commit(transaction -> {
            UploadRows.require(transaction.catalog(), address, id);
            return UploadRows.delete(transaction, address.bucket(), address.row(id.bytes()), id);
        });
    }

    /** The first {@code max} parts with numbers above {@code afterNumber}. */
    public List<UploadedPart> parts(ObjectAddress address, UploadId id, int afterNumber, int max) {
        return engine.read(snapshot -> {
            UploadRows.require(snapshot.catalog(), address, id);
            return UploadRows.parts(snapshot.catalog(), id, afterNumber, max);
        });
    }

    /** Lists uploads by key and then by age. Starts after the query's key, or after that key's upload {@code after}. */
    public ListPage<PendingUpload> list(Bucket bucket, ListQuery query, @Nullable UploadId after) {
        return engine.read(snapshot -> Listing.page(
                Listing.rowsOf(snapshot.catalog(), S3Tables.UPLOADS),
                bucket,
                query,
                after == null ? null : after.bytes(),
                PendingUpload::decode));
    }
}
