package org.onefold.s3.store;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Manifest;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Versioning;

/**
 * Finds the versions that have given contents, in order to name the objects that damage affects. It reads the row of
 * every version.
 */
public final class ObjectsByContent {
    private ObjectsByContent() {}

    /** Passes each matching version to {@code found}, ordered by bucket and key, outside any transaction. */
    public static void find(S3Store store, Set<Manifest> contents, Consumer<ObjectReference> found) {
        for (Bucket bucket :
                contents.isEmpty() ? List.<Bucket>of() : store.buckets().list()) {
            boolean versioned = bucket.versioningConfiguration().versioning() != Versioning.OFF;
            store.reads().walkVersions(bucket, "", page -> {
                page.forEachValue((key, version) -> {
                    if (!version.isDeleteMarker()
                            && contents.contains(version.object().body().manifest())) {
                        found.accept(new ObjectReference(
                                bucket.name(),
                                new ObjectKey(key),
                                versioned ? version.id().text() : null));
                    }
                });
                return true;
            });
        }
    }

    /** An object. Its {@code versionId} is null in a bucket without versions. */
    public record ObjectReference(
            BucketName bucket, ObjectKey key, @Nullable String versionId) {}
}
