package org.onefold.cluster.bucket;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.disk.ReadableFile;
import software.amazon.awssdk.core.exception.RetryableException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;

/**
 * The few S3 calls that are needed, below the address's folder. Each throws an {@link UnavailableException} unless the
 * store gave a clear answer. Thread-safe.
 *
 * @param fence runs before and after each change, and throws if this process may make none
 */
record ObjectCalls(BucketAddress address, Client client, Runnable fence) {
    /** The most that one request sends, and so holds in memory. */
    static final int MOST_BODY_BYTES = 16 << 20;

    String name(String key) {
        return address + "/" + key;
    }

    /** In the order of their keys. */
    void list(String prefix, Consumer<StoredObject> visitor) {
        String token = null;
        do {
            var request = ListObjectsV2Request.builder()
                    .bucket(address.bucket())
                    .prefix(path(prefix))
                    .continuationToken(token)
                    .build();
            ListObjectsV2Response page = client.call(s3 -> s3.listObjectsV2(request));
            token = page.nextContinuationToken();
            // Any 200 without a body would otherwise pass for an empty bucket.
            if (page.isTruncated() == null || (page.isTruncated() && token == null)) {
                throw new UnavailableException(address.toString(), "its answer is not a whole listing", null);
            }
            page.contents()
                    .forEach(object -> visitor.accept(new StoredObject(
                            object.key().substring(address.prefix().length()),
                            object.size(),
                            String.valueOf(object.eTag()))));
            token = page.isTruncated() ? token : null;
        } while (token != null);
    }

    List<StoredObject> list(String prefix) {
        List<StoredObject> objects = new ArrayList<>();
        list(prefix, objects::add);
        return objects;
    }

    /** A range that a listing has shown to exist; null if the object is gone. */
    byte @Nullable [] get(String key, long offset, int length) {
        String range = offset + "-" + (offset + length - 1);
        var request = GetObjectRequest.builder()
                .bucket(address.bucket())
                .key(path(key))
                .range("bytes=" + range)
                .build();
        return client.<byte @Nullable []>call(s3 -> {
            try {
                return s3.getObject(request, (response, body) -> readRange(response, body, range, length));
            } catch (NoSuchKeyException e) {
                return null;
            }
        });
    }

    private static byte[] readRange(GetObjectResponse response, InputStream body, String range, int length) {
        byte[] bytes = new byte[length];
        try {
            if (!String.valueOf(response.contentRange()).startsWith("bytes " + range + "/")
                    || body.readNBytes(bytes, 0, length) < length) {
                throw new IOException("it did not send the bytes " + range);
            }
            return bytes;
        } catch (IOException e) {
            throw RetryableException.create(e.getMessage(), e);
        }
    }

    void put(String key, byte[] bytes) {
        String md5 = md5(bytes);
        change(() -> client.call(s3 ->
                s3.putObject(put -> put.bucket(address.bucket()).key(path(key)).contentMD5(md5), body(bytes))));
    }

    /** An object of any size, which appears whole or not at all. */
    void put(String key, ReadableFile file, long length) {
        if (length <= MOST_BODY_BYTES) {
            put(key, file.read(0, (int) length));
            return;
        }
        String bucket = address.bucket();
        String id = client.call(s3 ->
                        s3.createMultipartUpload(create -> create.bucket(bucket).key(path(key))))
                .uploadId();
        try {
            List<CompletedPart> parts = new ArrayList<>();
            for (long offset = 0; offset < length; offset += MOST_BODY_BYTES) {
                byte[] bytes = file.read(offset, (int) Math.min(MOST_BODY_BYTES, length - offset));
                int number = parts.size() + 1;
                String etag = client.call(s3 -> s3.uploadPart(
                                part -> part.bucket(bucket)
                                        .key(path(key))
                                        .uploadId(id)
                                        .partNumber(number)
                                        .contentMD5(md5(bytes)),
                                body(bytes)))
                        .eTag();
                parts.add(CompletedPart.builder().partNumber(number).eTag(etag).build());
            }
            change(() -> client.call(s3 -> s3.completeMultipartUpload(complete ->
                    complete.bucket(bucket).key(path(key)).uploadId(id).multipartUpload(all -> all.parts(parts)))));
        } catch (RuntimeException e) {
            try {
                client.call(s3 -> s3.abortMultipartUpload(
                        abort -> abort.bucket(bucket).key(path(key)).uploadId(id)));
            } catch (UnavailableException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
    }

    void delete(String key) {
        change(() -> client.call(
                s3 -> s3.deleteObject(delete -> delete.bucket(address.bucket()).key(path(key)))));
    }

    private void change(Runnable call) {
        fence.run();
        call.run();
        fence.run();
    }

    private String path(String key) {
        return address.prefix() + key;
    }

    private static RequestBody body(byte[] bytes) {
        return RequestBody.fromContentProvider(
                () -> new ByteArrayInputStream(bytes), bytes.length, "application/octet-stream");
    }

    private static String md5(byte[] bytes) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("MD5").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has MD5", e);
        }
    }
}
