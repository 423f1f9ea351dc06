package org.onefold.it.rig;

import java.util.Map;

/** A multipart upload, driven by raw requests. */
public final class RawUpload {
    private final ServerProcess server;
    private final String path;
    private final String id;

    /** Creates the upload. */
    public RawUpload(ServerProcess server, String path, Map<String, String> headers) {
        this.server = server;
        this.path = path;
        RawRequest create = server.request("POST", path + "?uploads");
        headers.forEach(create::header);
        this.id = create.send().expect(200).one("UploadId");
    }

    public String id() {
        return id;
    }

    public RawRequest request(String method) {
        return server.request(method, path + "?uploadId=" + id);
    }

    public RawRequest part(int number) {
        return server.request("PUT", path + "?partNumber=" + number + "&uploadId=" + id);
    }

    /** Uploads a part, and returns the element that names it in {@link #complete}. */
    public String put(int number, byte[] bytes) {
        return named(number, part(number).body(bytes).send().expect(200).header("ETag"));
    }

    public static String named(int number, String etag) {
        return "<Part><PartNumber>" + number + "</PartNumber><ETag>" + etag + "</ETag></Part>";
    }

    public RawRequest complete(String... parts) {
        return request("POST")
                .body("<CompleteMultipartUpload>" + String.join("", parts) + "</CompleteMultipartUpload>");
    }
}
