package org.onefold.s3.operation;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.Conditions;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.UploadSizes;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.Address;
import org.onefold.s3.store.Attributes;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.Destination;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Version;

/** A PutObject on behalf of a bucket's owner, for a caller that has been admitted some other way. */
public final class OwnersUpload {
    private OwnersUpload() {}

    /** Stores a stream of {@code length} bytes as a private object, on all of the bucket's terms. */
    public static Version put(S3Store store, Address address, Metadata metadata, long length, InputStream in)
            throws IOException {
        UploadSizes.ANY.check(length);
        Bucket bucket = address.bucket();
        var destination = new Destination(address, Conditions.NONE, true);
        var attributes = new Attributes(
                metadata,
                Tags.NONE,
                Acl.privateTo(bucket.owner()),
                ObjectLock.NONE,
                EncryptionHeaders.usualIn(store, bucket));
        store.writes().precheck(destination, length);
        try (var body =
                new NewBody(store, bucket.terms().intake(), BodyCipher.CLEAR, BodyCipher.WHOLE_OBJECT, length, out -> {
                    var digests = new BodyDigests(null, out);
                    if (in.transferTo(digests) != length) {
                        throw new EOFException("the body is not of the length that was announced");
                    }
                    return digests.finish();
                })) {
            return store.writes().put(destination, body.stored(), attributes);
        }
    }
}
