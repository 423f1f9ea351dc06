package org.onefold.s3.store;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.VersionId;

/**
 * Selects the version that a request reads or changes.
 *
 * @param id null for the latest version
 * @param guard receives the version that is actually used, inside the transaction, and throws to deny access
 */
public record VersionSelector(
        ObjectAddress address, @Nullable VersionId id, Consumer<Version> guard) {
    /** For a caller that may use any version. */
    public static VersionSelector unguarded(ObjectAddress address, @Nullable VersionId id) {
        return new VersionSelector(address, id, version -> {});
    }

    /** Returns the version. Throws if it is missing, is a delete marker, or is denied by the guard. */
    Version require(CatalogReader reader) {
        Version version = VersionRows.find(reader, address, id);
        if (version == null) {
            throw id == null
                    ? noSuchKey()
                    : S3Error.NO_SUCH_VERSION
                            .because("The key has no such version.")
                            .detail("Key", address.key())
                            .detail("VersionId", id);
        } else if (version.isDeleteMarker()) {
            S3Exception exception = id == null
                    ? noSuchKey()
                    : S3Error.METHOD_NOT_ALLOWED
                            .because("The version is a delete marker, which can only be deleted.")
                            .header("Allow", "DELETE")
                            .header("Last-Modified", version.lastModified());
            throw exception.header("x-amz-delete-marker", true).header("x-amz-version-id", version.id());
        }
        guard.accept(version);
        return version;
    }

    private S3Exception noSuchKey() {
        return S3Error.NO_SUCH_KEY.because("The key does not exist.").detail("Key", address.key());
    }
}
