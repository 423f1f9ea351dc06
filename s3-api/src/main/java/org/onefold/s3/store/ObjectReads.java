package org.onefold.s3.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Content;
import org.onefold.engine.Engine;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.encryption.CustomerKey;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.model.VersionId;

/** Finds, opens and lists objects. Each call sees every write that has returned. */
public final class ObjectReads {
    private final Engine engine;

    ObjectReads(Engine engine) {
        this.engine = engine;
    }

    /** Finds the version with this ID, or the latest if {@code id} is null. The result may be a delete marker. */
    public Optional<Version> find(ObjectAddress address, @Nullable VersionId id) {
        return engine.read(snapshot -> Optional.ofNullable(VersionRows.find(snapshot.catalog(), address, id)));
    }

    public Version require(VersionSelector selector) {
        return engine.read(snapshot -> selector.require(snapshot.catalog()));
    }

    /** The caller closes the result. */
    public OpenObject open(VersionSelector selector, boolean withParts, @Nullable CustomerKey key) {
        return engine.read(snapshot -> {
            Version version = selector.require(snapshot.catalog());
            StoredObject object = version.object();
            BodyCipher cipher = BodyCipher.of(object.attributes().encryption(), key);
            List<ObjectPart> parts =
                    withParts || key != null ? PartLists.of(snapshot.catalog(), object, cipher) : List.of();
            return new OpenObject(version, parts, snapshot.open(object.body().manifest()), cipher);
        });
    }

    /**
     * Divides the object into at most {@code rangeCount} ranges of nearly equal length, and reports how each is stored.
     * Reads no object data.
     */
    public List<StorageBreakdown> storageBreakdown(VersionSelector selector, int rangeCount) {
        Map.Entry<DedupState, Content> open = engine.read(snapshot -> {
            ObjectBody body = selector.require(snapshot.catalog()).object().body();
            return Map.entry(body.dedupState(), snapshot.open(body.manifest()));
        });
        try (Content content = open.getValue()) {
            return StorageBreakdown.of(content, open.getKey(), rangeCount);
        }
    }

    /** Lists each key's latest version, unless that is a marker. */
    public ListPage<Version> list(Bucket bucket, ListQuery query) {
        return engine.read(snapshot -> Listing.page(
                Listing.rowsOf(snapshot.catalog(), S3Tables.OBJECTS), bucket, query, null, Version::decode));
    }

    /**
     * Lists versions by key and then newest first. Starts after the query's key, or after that key's version
     * {@code after}.
     */
    public ListPage<Version> listVersions(Bucket bucket, ListQuery query, @Nullable VersionId after) {
        return engine.read(snapshot -> Listing.page(
                new MergedVersionRows(snapshot.catalog()),
                bucket,
                query,
                after == null
                        ? null
                        : sortKey(snapshot.catalog(), new ObjectAddress(bucket, new ObjectKey(query.after())), after),
                Version::decode));
    }

    /**
     * Passes each page of the versions under a prefix to {@code visitor}, outside any transaction, until it returns
     * false.
     */
    public void walkVersions(Bucket bucket, String prefix, Predicate<ListPage<Version>> visitor) {
        ListPage<Version> page = listVersions(bucket, new ListQuery(prefix, "", "", S3Limits.MAX_ENTRIES), null);
        while (visitor.test(page) && page.truncated()) {
            ListPage.Entry<Version> last = requireNonNull(page.next());
            var query = new ListQuery(prefix, "", last.name(), S3Limits.MAX_ENTRIES);
            page = versionsAfter(bucket, query, requireNonNull(last.value()).sequence());
        }
    }

    /**
     * Lists versions by key and then newest first. Starts after the version of the query's key with this sequence
     * number.
     */
    public ListPage<Version> versionsAfter(Bucket bucket, ListQuery query, long sequence) {
        return engine.read(snapshot -> versionsAfter(snapshot.catalog(), bucket, query, sequence));
    }

    private static ListPage<Version> versionsAfter(
            CatalogReader reader, Bucket bucket, ListQuery query, long sequence) {
        return Listing.page(new MergedVersionRows(reader), bucket, query, Version.sortKey(sequence), Version::decode);
    }

    /** Passes the content of each {@code wanted} version to {@code visitor}, outside any transaction. */
    public void forEachContent(Bucket bucket, BiPredicate<ObjectKey, Version> wanted, Consumer<Content> visitor) {
        ListPage.Entry<Version> last = new ListPage.Entry<>("", null);
        while (last != null) {
            var query = new ListQuery("", "", last.name(), S3Limits.MAX_ENTRIES);
            long sequence = last.value() == null ? 0 : last.value().sequence();
            List<Content> contents = new ArrayList<>();
            try {
                last = engine.read(snapshot -> {
                            contents.clear();
                            ListPage<Version> page = versionsAfter(snapshot.catalog(), bucket, query, sequence);
                            page.forEachValue((key, version) -> {
                                if (!version.isDeleteMarker() && wanted.test(new ObjectKey(key), version)) {
                                    contents.add(snapshot.open(
                                            version.object().body().manifest()));
                                }
                            });
                            return page;
                        })
                        .next();
                contents.forEach(visitor);
            } finally {
                contents.forEach(Content::close);
            }
        }
    }

    /**
     * The position of a deleted null version is unknown. Its key is then listed from the start, so that no version is
     * missed.
     */
    private static byte[] sortKey(CatalogReader reader, ObjectAddress address, VersionId id) {
        if (!id.isNull()) {
            return Version.sortKey(id.sequence());
        }
        Version version = VersionRows.find(reader, address, id);
        return version == null ? new byte[0] : Version.sortKey(version.sequence());
    }
}
