package org.onefold.s3.store;

import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.ObjectOwnership;
import org.onefold.s3.model.PublicAccessBlock;

/**
 * A bucket's owner, ACL, object ownership and public access block. The policy is stored separately. A null value was
 * never set.
 */
public record BucketAccessSettings(
        Acl acl,
        @Nullable ObjectOwnership ownership,
        @Nullable PublicAccessBlock block) {
    public BucketAccessSettings {
        if (ownership == ObjectOwnership.BUCKET_OWNER_ENFORCED && acl.grantsToOthers()) {
            throw S3Error.INVALID_BUCKET_ACL_WITH_OBJECT_OWNERSHIP.because(
                    "A bucket whose ACL names others cannot have the ownership " + ownership + ".");
        }
    }

    public static BucketAccessSettings privateTo(String owner) {
        return new BucketAccessSettings(Acl.privateTo(owner), null, null);
    }

    static BucketAccessSettings read(ByteSource source) {
        Acl acl = Acl.read(source);
        String ownership = source.text();
        return new BucketAccessSettings(
                acl,
                ownership.isEmpty() ? null : ObjectOwnership.parse(ownership, S3Error.INTERNAL_ERROR),
                source.flag() ? PublicAccessBlock.read(source) : null);
    }

    void writeTo(ByteSink sink) {
        acl.writeTo(sink);
        sink.text(Objects.toString(ownership, "")).flag(block != null);
        if (block != null) {
            block.writeTo(sink);
        }
    }

    public boolean usesAcls() {
        return ownership != ObjectOwnership.BUCKET_OWNER_ENFORCED;
    }

    /** The public access block, with everything off if none was set. */
    public PublicAccessBlock effectiveBlock() {
        return requireNonNullElse(block, PublicAccessBlock.OFF);
    }

    /** The ACL that applies to an object that was stored with the ACL {@code storedAcl}. */
    public Acl effectiveObjectAcl(Acl storedAcl) {
        return usesAcls() ? storedAcl : Acl.privateTo(acl.owner());
    }
}
