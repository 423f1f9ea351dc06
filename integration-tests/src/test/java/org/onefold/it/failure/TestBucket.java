package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.EOFException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.ServerProcess;

/** A bucket on a running server. Every method except {@link #request} asserts success, and none retries. */
record TestBucket(ServerProcess server, String name) {
    /** The bucket that a test uses if it needs only one. */
    static TestBucket on(ServerProcess server) {
        return new TestBucket(server, "bucket");
    }

    TestBucket create() {
        server.request("PUT", "/" + name).send().expect(200);
        return this;
    }

    RawRequest request(String method, String target) {
        return server.request(method, path(target));
    }

    String path(String key) {
        return "/" + name + "/" + key;
    }

    void put(String key, byte[] bytes) {
        request("PUT", key).body(bytes).send().expect(200);
    }

    void delete(String key) {
        request("DELETE", key).send().expect(204);
    }

    RawUpload startUpload(String key) {
        return new RawUpload(server, path(key), Map.of());
    }

    /** Asserts that the key holds exactly these bytes. */
    RawResponse expect(String key, byte[] bytes) {
        RawResponse response = request("GET", key).send().expect(200);
        if (response.body().length < bytes.length
                && String.valueOf(bytes.length).equals(response.header("Content-Length"))
                && Arrays.mismatch(response.body(), bytes) == response.body().length) {
            throw new UncheckedIOException(new EOFException("the server broke off " + key));
        }
        assertThat(Arrays.mismatch(response.body(), bytes))
                .as("the first wrong byte of %s", key)
                .isEqualTo(-1);
        return response;
    }

    /** Asserts that the bucket holds exactly these objects. */
    void expectOnly(Map<String, byte[]> objects) {
        assertThat(keys()).containsExactlyInAnyOrderElementsOf(objects.keySet());
        objects.forEach(this::expect);
    }

    /** Returns the first thousand keys. */
    List<String> keys() {
        return request("GET", "").send().expect(200).all("Key");
    }

    void abortUploads() {
        RawResponse uploads = request("GET", "?uploads").send().expect(200);
        List<String> keys = uploads.all("Key");
        List<String> ids = uploads.all("UploadId");
        for (int i = 0; i < keys.size(); i++) {
            delete(keys.get(i) + "?uploadId=" + ids.get(i));
        }
    }
}
