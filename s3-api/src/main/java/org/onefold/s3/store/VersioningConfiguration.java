package org.onefold.s3.store;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.DefaultRetention;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Versioning;

/**
 * A bucket's versioning state and object lock configuration.
 *
 * @param lockEnabled whether versions can be locked; once true, it stays true
 */
public record VersioningConfiguration(
        Versioning versioning,
        boolean lockEnabled,
        @Nullable DefaultRetention defaultRetention) {
    public static final VersioningConfiguration UNVERSIONED = new VersioningConfiguration(Versioning.OFF, false, null);
    public static final VersioningConfiguration LOCK_ENABLED =
            new VersioningConfiguration(Versioning.ENABLED, true, null);

    private static final List<Versioning> STATES_BY_STORED_NUMBER =
            List.of(Versioning.OFF, Versioning.ENABLED, Versioning.SUSPENDED);

    public VersioningConfiguration {
        if (lockEnabled && versioning != Versioning.ENABLED) {
            throw S3Error.INVALID_BUCKET_STATE.because(
                    "Object lock requires versioning to be enabled, and versioning cannot then be suspended.");
        }
    }

    static VersioningConfiguration read(ByteSource source) {
        return new VersioningConfiguration(
                STATES_BY_STORED_NUMBER.get(source.count(STATES_BY_STORED_NUMBER.size() - 1)),
                source.flag(),
                source.flag() ? DefaultRetention.read(source) : null);
    }

    void writeTo(ByteSink sink) {
        sink.u8(STATES_BY_STORED_NUMBER.indexOf(versioning)).flag(lockEnabled).flag(defaultRetention != null);
        if (defaultRetention != null) {
            defaultRetention.writeTo(sink);
        }
    }

    public VersioningConfiguration withVersioning(boolean enabled) {
        return new VersioningConfiguration(
                enabled ? Versioning.ENABLED : Versioning.SUSPENDED, lockEnabled, defaultRetention);
    }

    public VersioningConfiguration withObjectLock(@Nullable DefaultRetention defaultRetention) {
        return new VersioningConfiguration(versioning, true, defaultRetention);
    }

    public void requireLockEnabled() {
        if (!lockEnabled) {
            throw S3Error.INVALID_REQUEST.because("Bucket is missing Object Lock Configuration");
        }
    }

    /** Rejects a retention or legal hold if the bucket does not have object lock enabled. */
    public void check(ObjectLock lock) {
        if (!lock.equals(ObjectLock.NONE)) {
            requireLockEnabled();
        }
    }
}
