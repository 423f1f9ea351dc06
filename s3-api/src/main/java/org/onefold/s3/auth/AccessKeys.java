package org.onefold.s3.auth;

import java.util.Optional;
import org.onefold.s3.error.S3Error;

/** The keys that a store accepts. Thread-safe. */
@FunctionalInterface
public interface AccessKeys {
    Optional<AccessKey> find(String id);

    default AccessKey require(String id) {
        return find(id).orElseThrow(() -> S3Error.INVALID_ACCESS_KEY_ID.because("This store has no such access key."));
    }

    static AccessKeys only(AccessKey key) {
        return id -> Optional.of(key).filter(own -> own.id().equals(id));
    }
}
