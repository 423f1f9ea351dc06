package org.onefold.s3.operation;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.http.CopySource;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.VersionSelector;

/** The handling of the copy source that CopyObject and UploadPartCopy share. */
final class CopySources {
    static final String RANGE = CopySource.HEADER + "-range";

    private CopySources() {}

    /** The caller closes the result. */
    static OpenObject open(OperationContext context, VersionSelector selector) {
        return context.store().reads().open(selector, false, EncryptionHeaders.sourceKey(context));
    }

    static void checkPreconditions(OperationContext context, Version source) {
        RequestFields.conditions(context, CopySource.HEADER + "-")
                .checkCopySource(source.object().etag(), source.lastModified());
    }

    static void setVersionHeader(OperationContext context, Version source) {
        context.exchange().header(CopySource.HEADER + "-version-id", source.id().isNull() ? null : source.id());
    }

    /**
     * Stores a range of the source again. This is needed when a copy cannot share its source's segments, because either
     * object uses SSE-C or the two buckets may not share data.
     */
    static BodyUpload rewrite(
            OperationContext context,
            OpenObject source,
            ByteRange range,
            BodyCipher cipher,
            int part,
            @Nullable ChecksumAlgorithm algorithm,
            UnaryOperator<OutputStream> wrapper)
            throws IOException {
        BodyUpload body = BodyUpload.fromStore(context, cipher, part, range.length());
        try {
            var digests = new BodyDigests(algorithm, wrapper.apply(body.out()));
            source.copyTo(digests, range);
            body.finish(digests.finish());
            return body;
        } catch (IOException | RuntimeException | Error e) {
            body.close();
            throw e;
        }
    }
}
