package org.onefold.s3.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** The retention and legal hold that protect one version from deletion. Each is null if it was never set. */
public record ObjectLock(
        @Nullable Retention retention, @Nullable Boolean legalHold) {
    public static final ObjectLock NONE = new ObjectLock(null, null);

    private static final int RETAINED = 1;
    private static final int HOLD_SET = 2;
    private static final int HOLD_ON = 4;

    public static ObjectLock read(ByteSource source) {
        int flags = source.count(RETAINED | HOLD_SET | HOLD_ON);
        return new ObjectLock(
                (flags & RETAINED) == 0 ? null : Retention.read(source),
                (flags & HOLD_SET) == 0 ? null : (flags & HOLD_ON) != 0);
    }

    public void writeTo(ByteSink sink) {
        sink.u8((retention == null ? 0 : RETAINED)
                | (legalHold == null ? 0 : HOLD_SET)
                | (hasLegalHold() ? HOLD_ON : 0));
        if (retention != null) {
            retention.writeTo(sink);
        }
    }

    public boolean forbidsRemoval(Instant now, boolean bypassGovernance) {
        return hasLegalHold() || (retention != null && retention.isInForce(now, bypassGovernance));
    }

    /** Replaces or removes the retention. A retention that is in force can only be extended. */
    public ObjectLock withRetention(@Nullable Retention next, Instant now, boolean bypassGovernance) {
        if (retention != null
                && retention.isInForce(now, bypassGovernance)
                && (next == null
                        || next.mode() != retention.mode()
                        || next.until().isBefore(retention.until()))) {
            throw S3Error.ACCESS_DENIED.because("The version is locked in " + retention.mode() + " mode until "
                    + retention.until() + ". The retention can only be extended.");
        }
        return new ObjectLock(next, legalHold);
    }

    public ObjectLock withLegalHold(boolean on) {
        return new ObjectLock(retention, on);
    }

    /** Applies the bucket's default retention, starting at {@code now}, unless this lock has its own retention. */
    public ObjectLock withDefaultRetention(@Nullable DefaultRetention defaultRetention, Instant now) {
        return retention != null || defaultRetention == null
                ? this
                : new ObjectLock(defaultRetention.from(now), legalHold);
    }

    private boolean hasLegalHold() {
        return legalHold != null && legalHold;
    }
}
