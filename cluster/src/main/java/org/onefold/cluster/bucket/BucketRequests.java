package org.onefold.cluster.bucket;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.ReadableFile;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompleteMultipartUploadRequest;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;

/**
 * The S3 requests that Onefold sends. Keys are relative to the address's folder. Each method throws
 * {@link UnavailableException} unless the object store gave an unambiguous response. Thread-safe.
 *
 * @param fence runs before and after each write or delete, and throws if this process may no longer change the bucket
 */
record BucketRequests(BucketAddress address, BucketClient client, Runnable fence) {
    /** The maximum size of a request body, which is held in memory. */
    static final int MAX_BODY_BYTES = 16 << 20;

    String name(String key) {
        return address + "/" + key;
    }

    /** Visits the objects with a prefix, in the order in which the object store lists them. */
    void list(String prefix, Consumer<ListedObject> visitor) {
        String token = null;
        do {
            var request = ListObjectsV2Request.builder()
                    .bucket(address.bucket())
                    .prefix(fullKey(prefix))
                    .continuationToken(token)
                    .build();
            ListObjectsV2Response page = client.call(s3 -> s3.listObjectsV2(request));
            token = page.nextContinuationToken();
            // Without these checks, any 200 with no body would look like an empty bucket.
            if (page.isTruncated() == null
                    || (page.isTruncated() && token == null)
                    || !page.contents().stream().allMatch(object -> isComplete(object, request.prefix()))) {
                throw new UnavailableException(
                        address.toString(), "the object store returned an incomplete listing", null);
            }
            page.contents()
                    .forEach(object -> visitor.accept(new ListedObject(
                            object.key().substring(address.prefix().length()),
                            object.size(),
                            String.valueOf(object.eTag()))));
            token = page.isTruncated() ? token : null;
        } while (token != null);
    }

    private static boolean isComplete(S3Object entry, String prefix) {
        return entry.size() != null && entry.key() != null && entry.key().startsWith(prefix);
    }

    /** Returns the objects with a prefix, sorted by key. */
    List<ListedObject> list(String prefix) {
        List<ListedObject> objects = new ArrayList<>();
        list(prefix, objects::add);
        objects.sort(Comparator.comparing(ListedObject::key));
        return objects;
    }

    /**
     * Reads a range of an object whose listed size is {@code objectBytes}. Returns null if the object no longer exists.
     */
    byte @Nullable [] get(String key, long objectBytes, long offset, int length) {
        String range = offset + "-" + (offset + length - 1);
        var request = GetObjectRequest.builder()
                .bucket(address.bucket())
                .key(fullKey(key))
                .range("bytes=" + range)
                .build();
        return client.<byte @Nullable []>call(s3 -> {
            try {
                return s3.getObject(
                        request, (response, body) -> readRange(response, body, objectBytes, offset, length));
            } catch (NoSuchKeyException e) {
                return null;
            }
        });
    }

    /** HTTP allows a server to ignore a range, and to respond 200 with the whole object. */
    private static byte[] readRange(
            GetObjectResponse response, InputStream body, long objectBytes, long offset, int length)
            throws IOException {
        String range = offset + "-" + (offset + length - 1);
        boolean isWhole =
                response.contentRange() == null && response.sdkHttpResponse().statusCode() == 200;
        if (isWhole) {
            body.skipNBytes(offset);
        } else if (!String.valueOf(response.contentRange()).startsWith("bytes " + range + "/")) {
            throw new IOException("the object store did not return the requested byte range " + range);
        }
        byte[] bytes = new byte[length];
        if (body.readNBytes(bytes, 0, length) < length) {
            throw new IOException("the object store returned only part of the byte range " + range);
        }
        // Only the length distinguishes the whole object from an error page.
        if (isWhole && offset + length + body.transferTo(OutputStream.nullOutputStream()) != objectBytes) {
            throw new IOException("the response is not the expected object of " + objectBytes + " bytes");
        }
        return bytes;
    }

    /**
     * Returns the error for an object that is listed but cannot be read. This contradiction does not prove that data is
     * lost.
     */
    UnavailableException listedButAbsent(String key) {
        return new UnavailableException(name(key), "the object store lists it, but a read returns NoSuchKey", null);
    }

    void put(String key, byte[] bytes) {
        var request = PutObjectRequest.builder()
                .bucket(address.bucket())
                .key(fullKey(key))
                .contentMD5(md5(bytes))
                .build();
        write(key, bytes.length, s3 -> s3.putObject(request, body(bytes)).eTag());
    }

    /**
     * An object store acknowledges a write with an ETag. A 200 without one may come from a proxy, so a listing must
     * confirm the write.
     */
    private void write(String key, long length, Function<S3Client, @Nullable String> request) {
        runFenced(() -> {
            boolean hasEtag = client.write(key, s3 -> request.apply(s3) != null);
            if (!hasEtag && list(key).stream().noneMatch(found -> found.key().equals(key) && found.bytes() == length)) {
                throw new UnavailableException(
                        address.toString(), "the object store responded with 200, but did not store " + key, null);
            }
        });
    }

    /** Uploads an object of any size atomically. */
    void put(String key, ReadableFile file, long length) {
        if (length <= MAX_BODY_BYTES) {
            put(key, file.read(0, (int) length));
            return;
        }
        String bucket = address.bucket();
        String id = client.call(s3 ->
                        s3.createMultipartUpload(create -> create.bucket(bucket).key(fullKey(key))))
                .uploadId();
        try {
            List<CompletedPart> parts = new ArrayList<>();
            for (long offset = 0; offset < length; offset += MAX_BODY_BYTES) {
                byte[] bytes = file.read(offset, (int) Math.min(MAX_BODY_BYTES, length - offset));
                int number = parts.size() + 1;
                String etag = client.call(s3 -> s3.uploadPart(
                                part -> part.bucket(bucket)
                                        .key(fullKey(key))
                                        .uploadId(id)
                                        .partNumber(number)
                                        .contentMD5(md5(bytes)),
                                body(bytes)))
                        .eTag();
                parts.add(CompletedPart.builder().partNumber(number).eTag(etag).build());
            }
            var complete = CompleteMultipartUploadRequest.builder()
                    .bucket(bucket)
                    .key(fullKey(key))
                    .uploadId(id)
                    .multipartUpload(all -> all.parts(parts))
                    .build();
            write(key, length, s3 -> s3.completeMultipartUpload(complete).eTag());
        } catch (RuntimeException e) {
            try {
                client.call(s3 -> s3.abortMultipartUpload(
                        abort -> abort.bucket(bucket).key(fullKey(key)).uploadId(id)));
            } catch (UnavailableException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
    }

    void delete(String key) {
        runFenced(() -> client.call(s3 -> {
            try {
                s3.deleteObject(delete -> delete.bucket(address.bucket()).key(fullKey(key)));
                return true;
            } catch (S3Exception e) {
                // Some object stores report NoSuchKey where S3 returns 204.
                if (e.awsErrorDetails() != null
                        && "NoSuchKey".equals(e.awsErrorDetails().errorCode())) {
                    return false;
                }
                throw e;
            }
        }));
    }

    private void runFenced(Runnable call) {
        fence.run();
        call.run();
        fence.run();
    }

    private String fullKey(String key) {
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

    /** An entry of a bucket listing. The key is relative to the address's folder. */
    record ListedObject(String key, long bytes, String etag) {}
}
