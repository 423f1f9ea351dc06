package org.onefold.it.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.ServerProcess;

/**
 * Sends requests signed with the root key. An object whose key starts with {@code sse-c} is encrypted with a customer
 * key.
 */
record FixtureClient(ServerProcess server) {
    private static final String CUSTOMER = "x-amz-server-side-encryption-customer-";

    /** Sends a request. {@code headers} alternates names and values. */
    RawResponse send(String method, String target, byte[] body, String... headers) {
        RawRequest request = server.request(method, target).body(body);
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        if (target.contains("/sse-c")) {
            Base64.Encoder base64 = Base64.getEncoder();
            request.header(CUSTOMER + "algorithm", "AES256")
                    .header(CUSTOMER + "key", base64.encodeToString(Samples.CUSTOMER_KEY))
                    .header(CUSTOMER + "key-md5", Sdk.checksum("MD5", Samples.CUSTOMER_KEY));
        }
        return request.send();
    }

    RawResponse get(String target, String... headers) {
        return send("GET", target, new byte[0], headers);
    }

    /** Like {@link #send}, but asserts success. */
    RawResponse change(String method, String target, String body, String... headers) {
        RawResponse response = send(method, target, body.getBytes(UTF_8), headers);
        assertThat(response.status()).as("%s: %s", target, response.text()).isIn(200, 204);
        return response;
    }

    /** Completes an upload with all the parts that it has. */
    void complete(String object, String uploadId) {
        String target = object + "?uploadId=" + uploadId;
        String parts = Pattern.compile("<Part>.*?</Part>")
                .matcher(get(target).expect(200).text())
                .results()
                .map(part -> part.group().replaceAll("<(Size|LastModified)>[^<]*</\\1>", ""))
                .collect(Collectors.joining());
        change("POST", target, "<CompleteMultipartUpload>" + parts + "</CompleteMultipartUpload>")
                .one("ETag");
    }

    JsonNode admin(String method, String path, String json) {
        HttpResponse<String> response = server.admin().sendJson(method, "/api/v1/" + path, json);
        assertThat(response.statusCode()).as("%s: %s", path, response.body()).isIn(200, 201);
        return AdminClient.parse(response.body());
    }

    JsonNode job(String name) {
        return admin("POST", "jobs/" + name + "?wait=true", "").get("report");
    }

    long storedBytes() {
        return admin("GET", "stats", "").get("storedBytes").asLong();
    }

    static String encoded(String key) {
        return URLEncoder.encode(key, UTF_8).replace("+", "%20").replace("%2F", "/");
    }
}
