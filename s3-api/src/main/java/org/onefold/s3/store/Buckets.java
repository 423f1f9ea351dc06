package org.onefold.s3.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.S3Limits;

/** Creates, finds and deletes buckets. */
public final class Buckets {
    private static final byte[] LAST_NUMBER = "last bucket".getBytes(US_ASCII);
    private static final byte[] COUNT = "buckets".getBytes(US_ASCII);

    private final Engine engine;
    private final Clock clock;

    Buckets(Engine engine, Clock clock) {
        this.engine = engine;
        this.clock = clock;
    }

    /** Creates a private bucket without versions, in the default region. */
    public Bucket create(BucketName name, String owner) {
        return create(name, "", VersioningConfiguration.UNVERSIONED, BucketAccessSettings.privateTo(owner));
    }

    /**
     * Creates a bucket. As in AWS's default region, a repeated request from the owner succeeds and changes nothing,
     * unless it asks for non-default settings.
     */
    public Bucket create(
            BucketName name,
            String region,
            VersioningConfiguration versioningConfiguration,
            BucketAccessSettings accessSettings) {
        return create(name, region, versioningConfiguration, accessSettings, Map.of());
    }

    /** Creates a bucket together with its initial documents, which the caller must have validated. */
    public Bucket create(
            BucketName name,
            String region,
            VersioningConfiguration versioningConfiguration,
            BucketAccessSettings accessSettings,
            Map<BucketDocument, byte[]> documents) {
        return engine.commit(transaction -> {
            CatalogWriter writer = transaction.catalog();
            Bucket existing = find(writer, name);
            if (existing != null
                    && !existing.owner().equals(accessSettings.acl().owner())) {
                throw S3Error.BUCKET_ALREADY_EXISTS
                        .because("Another owner has a bucket of this name.")
                        .detail("BucketName", name);
            } else if (existing != null
                    && region.isEmpty()
                    && documents.isEmpty()
                    && versioningConfiguration.equals(VersioningConfiguration.UNVERSIONED)
                    && (accessSettings.equals(existing.accessSettings())
                            || accessSettings.equals(BucketAccessSettings.privateTo(existing.owner())))) {
                return existing;
            } else if (existing != null) {
                throw S3Error.BUCKET_ALREADY_OWNED_BY_YOU
                        .because("You already have this bucket.")
                        .detail("BucketName", name);
            }
            long number = allocateNumber(writer, name);
            BucketSettings settings =
                    BucketSettingsUpdate.defaults(writer, accessSettings.acl().owner());
            var bucket = new Bucket(
                    name,
                    number,
                    clock.instant().truncatedTo(ChronoUnit.SECONDS),
                    region,
                    versioningConfiguration,
                    accessSettings,
                    settings,
                    documents.size());
            documents.forEach((kind, text) -> writer.put(S3Tables.DOCUMENTS, kind.row(bucket), text));
            return put(writer, bucket);
        });
    }

    /** Checks that the name is free, increments the bucket count, and returns the new bucket's number. */
    static long allocateNumber(CatalogWriter writer, BucketName name) {
        if (find(writer, name) != null || PendingClone.findByTarget(writer, name) != null) {
            throw S3Error.BUCKET_ALREADY_EXISTS
                    .because("There is a bucket of this name.")
                    .detail("BucketName", name);
        } else if (S3Tables.add(writer, S3Tables.COUNTERS, COUNT, 1) > S3Limits.MAX_BUCKETS) {
            throw S3Error.TOO_MANY_BUCKETS.because("A store may hold at most " + S3Limits.MAX_BUCKETS + " buckets.");
        }
        return S3Tables.add(writer, S3Tables.COUNTERS, LAST_NUMBER, 1);
    }

    /** The new settings apply to later writes, and to data that is deduplicated later. */
    public Bucket updateSettings(Bucket bucket, BucketSettingsUpdate change) {
        return engine.commit(transaction -> {
            CatalogWriter writer = transaction.catalog();
            Bucket current = current(writer, bucket);
            return put(writer, current.with(change.applyTo(current.settings(), writer)));
        });
    }

    public BucketUsage usage(Bucket bucket) {
        return engine.read(snapshot -> BucketUsage.of(snapshot.catalog(), bucket));
    }

    public Bucket updateVersioning(Bucket bucket, UnaryOperator<VersioningConfiguration> change) {
        return change(bucket, current -> current.with(change.apply(current.versioningConfiguration())));
    }

    public Bucket updateAccessSettings(Bucket bucket, UnaryOperator<BucketAccessSettings> change) {
        return change(bucket, current -> current.with(change.apply(current.accessSettings())));
    }

    private Bucket change(Bucket bucket, UnaryOperator<Bucket> change) {
        return engine.commit(
                transaction -> put(transaction.catalog(), change.apply(current(transaction.catalog(), bucket))));
    }

    static Bucket put(CatalogWriter writer, Bucket bucket) {
        writer.put(S3Tables.BUCKETS, Bucket.key(bucket.name()), bucket.encode());
        return bucket;
    }

    public Optional<Bucket> find(String name) {
        return BucketName.isValid(name)
                ? engine.read(snapshot -> Optional.ofNullable(find(snapshot.catalog(), new BucketName(name))))
                : Optional.empty();
    }

    public Bucket require(String name) {
        return find(name).orElseThrow(() -> noSuchBucket(name));
    }

    /** The same bucket, with its settings as they are now. */
    public Bucket refresh(Bucket bucket) {
        return engine.read(snapshot -> current(snapshot.catalog(), bucket));
    }

    /** All buckets, by name. */
    public List<Bucket> list() {
        return engine.read(snapshot -> all(snapshot.catalog()));
    }

    static List<Bucket> all(CatalogReader reader) {
        byte[] all = {};
        return S3Tables.rows(reader, S3Tables.BUCKETS, all, all, Integer.MAX_VALUE, Bucket::decode);
    }

    /** Deletes a bucket that has no versions, aborting its unfinished uploads first. */
    public void delete(Bucket bucket) {
        for (boolean gone = false; !gone; ) {
            gone = engine.commit(transaction -> {
                CatalogWriter writer = transaction.catalog();
                current(writer, bucket);
                if (S3Tables.hasAny(writer, S3Tables.OBJECTS, bucket.rowPrefix())
                        || S3Tables.hasAny(writer, S3Tables.HISTORY, bucket.rowPrefix())) {
                    throw S3Error.BUCKET_NOT_EMPTY
                            .because("The bucket still holds objects, old versions or delete markers.")
                            .detail("BucketName", bucket.name());
                }
                if (UploadRows.deleteBatch(transaction, bucket)) {
                    return false;
                }
                for (BucketDocument document : BucketDocument.values()) {
                    writer.delete(S3Tables.DOCUMENTS, document.row(bucket));
                }
                writer.delete(S3Tables.USAGE, bucket.rowPrefix());
                writer.delete(S3Tables.BUCKETS, Bucket.key(bucket.name()));
                S3Tables.add(writer, S3Tables.COUNTERS, COUNT, -1);
                return true;
            });
        }
    }

    /** The bucket as this transaction sees it. Throws if it has been deleted since the request looked it up. */
    static Bucket current(CatalogReader reader, Bucket bucket) {
        Bucket current = findCurrent(reader, bucket);
        if (current == null) {
            throw noSuchBucket(bucket.name().text());
        }
        return current;
    }

    static @Nullable Bucket findCurrent(CatalogReader reader, Bucket bucket) {
        Bucket current = find(reader, bucket.name());
        return current != null && current.number() == bucket.number() ? current : null;
    }

    private static @Nullable Bucket find(CatalogReader reader, BucketName name) {
        byte[] value = reader.get(S3Tables.BUCKETS, Bucket.key(name));
        return value == null ? null : Bucket.decode(Bucket.key(name), value);
    }

    private static S3Exception noSuchBucket(String name) {
        return S3Error.NO_SUCH_BUCKET.because("The bucket does not exist.").detail("BucketName", name);
    }
}
