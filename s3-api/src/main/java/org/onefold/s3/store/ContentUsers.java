package org.onefold.s3.store;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Manifest;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.ObjectKey;

/** Finds the objects that have given contents, to name what damage touches. It reads every object's row. */
public final class ContentUsers {
    private static final int ROWS_PER_TRANSACTION = 4096;

    private ContentUsers() {}

    /** Shows {@code found} each such object, by bucket and key, outside any transaction. */
    public static void find(S3Store store, Set<Manifest> contents, Consumer<User> found) {
        for (Bucket bucket :
                contents.isEmpty() ? List.<Bucket>of() : store.buckets().list()) {
            for (String after = ""; after != null; ) {
                Page<StoredObject> page =
                        store.reads().list(bucket, new ListQuery("", "", after, ROWS_PER_TRANSACTION));
                page.forEachValue((key, object) -> {
                    if (contents.contains(object.body().manifest())) {
                        found.accept(new User(bucket.name(), new ObjectKey(key), null));
                    }
                });
                Page.Entry<StoredObject> next = page.next();
                after = next == null ? null : next.name();
            }
        }
    }

    /** An object. Its {@code versionId} is null in a bucket without versions. */
    public record User(
            BucketName bucket, ObjectKey key, @Nullable String versionId) {}
}
