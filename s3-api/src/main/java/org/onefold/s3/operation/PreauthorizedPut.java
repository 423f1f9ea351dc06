package org.onefold.s3.operation;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.UploadSizeRange;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.Version;
import org.onefold.s3.store.WriteAttributes;
import org.onefold.s3.store.WriteDestination;

/** Performs a PutObject on behalf of a bucket's owner, for a caller that was authorized elsewhere. */
public final class PreauthorizedPut {
    private static final int BUFFER_BYTES = 64 << 10;

    private PreauthorizedPut() {}

    /** Stores an object without preconditions, for a caller that may overwrite any object. */
    public static Version put(S3Store store, ObjectAddress address, Metadata metadata, long length, InputStream in)
            throws IOException {
        return put(store, new WriteDestination(address, Preconditions.NONE, true), metadata, length, in);
    }

    /** Stores a stream of {@code length} bytes as a private object, applying all of the bucket's settings. */
    public static Version put(
            S3Store store, WriteDestination destination, Metadata metadata, long length, InputStream in)
            throws IOException {
        UploadSizeRange.ANY.check(length);
        Bucket bucket = destination.address().bucket();
        var attributes = new WriteAttributes(
                metadata,
                Tags.NONE,
                Acl.privateTo(bucket.owner()),
                ObjectLock.NONE,
                BucketEncryption.of(store, bucket).defaultEncryption());
        store.writes().precheck(destination, length);
        try (BodyUpload body = BodyUpload.fromClient(
                store, bucket.settings().writeOptions(), BodyCipher.PLAINTEXT, BodyCipher.WHOLE_OBJECT, length)) {
            var digests = new BodyDigests(ChecksumAlgorithm.DEFAULT, body.out());
            byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, length)];
            for (long left = length; left > 0; ) {
                // This thread may block on the client, but must not hold memory that other uploads need meanwhile.
                if (in.available() == 0) {
                    body.suspend();
                }
                int count = in.read(buffer, 0, (int) Math.min(buffer.length, left));
                if (count < 0) {
                    throw new EOFException("the body is shorter than its declared length");
                }
                digests.write(buffer, 0, count);
                left -= count;
            }
            body.finish(digests.finish());
            return store.writes().put(destination, body.stored(), attributes);
        }
    }
}
