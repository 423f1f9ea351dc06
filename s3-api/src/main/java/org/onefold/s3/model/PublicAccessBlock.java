package org.onefold.s3.model;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/** Four switches that keep a bucket from being open to everyone: two refuse such settings, two disregard them. */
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
