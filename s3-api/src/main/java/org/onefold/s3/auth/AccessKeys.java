package org.onefold.s3.auth;

import java.util.Optional;

/** The keys that a store accepts. Thread-safe. */
@FunctionalInterface
public interface AccessKeys {
    Optional<AccessKey> find(String id);

    static AccessKeys only(AccessKey key) {
        return id -> Optional.of(key).filter(own -> own.id().equals(id));
    }
}
