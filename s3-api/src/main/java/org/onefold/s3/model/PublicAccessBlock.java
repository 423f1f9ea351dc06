package org.onefold.s3.model;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/** A bucket's Block Public Access settings. Two reject new public ACLs and policies, and two ignore existing ones. */
public record PublicAccessBlock(
        boolean blockPublicAcls, boolean ignorePublicAcls, boolean blockPublicPolicy, boolean restrictPublicBuckets) {
    public static final PublicAccessBlock OFF = new PublicAccessBlock(false, false, false, false);

    public static PublicAccessBlock read(ByteSource source) {
        return new PublicAccessBlock(source.flag(), source.flag(), source.flag(), source.flag());
    }

    public void writeTo(ByteSink sink) {
        sink.flag(blockPublicAcls)
                .flag(ignorePublicAcls)
                .flag(blockPublicPolicy)
                .flag(restrictPublicBuckets);
    }
}
