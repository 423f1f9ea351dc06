package org.onefold.s3.operation;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.onefold.s3.checksum.ChecksumAlgorithm;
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

    /** Like the other form, for a caller that may replace any object. */
    public static Version put(S3Store store, Address address, Metadata metadata, long length, InputStream in)
            throws IOException {
        return put(store, new Destination(address, Conditions.NONE, true), metadata, length, in);
    }

    /** Stores a stream of {@code length} bytes as a private object, on all of the bucket's terms. */
    public static Version put(S3Store store, Destination destination, Metadata metadata, long length, InputStream in)
            throws IOException {
        UploadSizes.ANY.check(length);
        Bucket bucket = destination.address().bucket();
        var attributes = new Attributes(
                metadata,
                Tags.NONE,
                Acl.privateTo(bucket.owner()),
                ObjectLock.NONE,
                BucketEncryption.of(store, bucket).byDefault());
        store.writes().precheck(destination, length);
        try (var body =
                new NewBody(store, bucket.terms().intake(), BodyCipher.CLEAR, BodyCipher.WHOLE_OBJECT, length, out -> {
                    var digests = new BodyDigests(ChecksumAlgorithm.DEFAULT, out);
                    if (in.transferTo(digests) != length) {
                        throw new EOFException("the body is not of the length that was announced");
                    }
                    return digests.finish();
                })) {
            return store.writes().put(destination, body.stored(), attributes);
        }
    }
}
