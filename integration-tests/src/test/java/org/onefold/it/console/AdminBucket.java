package org.onefold.it.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.ServerProcess;

/** A bucket, accessed through the admin routes that the console uses. */
record AdminBucket(ServerProcess server, String name) {
    static AdminBucket create(ServerProcess server, String name) {
        HttpResponse<String> response = server.admin()
                .sendJson("POST", "/api/v1/buckets?maxWaitMillis=0", "{\"name\": \"%s\"}".formatted(name));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
        return new AdminBucket(server, name);
    }

    AdminBucket with(String settings) {
        HttpResponse<String> response = server.admin().sendJson("PATCH", path(""), settings);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return this;
    }

    void setVersioning(String status) {
        server.request("PUT", "/" + name + "?versioning")
                .body(("<VersioningConfiguration><Status>" + status + "</Status></VersioningConfiguration>")
                        .getBytes(UTF_8))
                .send()
                .expect(200);
    }

    /** Returns the new version. */
    JsonNode put(String key, byte[] content) {
        HttpResponse<String> response = tryPut(key, content);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
        return AdminClient.parse(response.body());
    }

    HttpResponse<String> tryPut(String key, byte[] content) {
        return server.admin().send("PUT", path("/object/content?key=" + URLEncoder.encode(key, UTF_8)), content);
    }

    /** Returns one field of an object's storage breakdown, summed over all its cells. */
    long storageBreakdown(String key, String field) {
        return server.admin().json(path("/object/makeup?key=" + key)).findValues(field).stream()
                .mapToLong(JsonNode::asLong)
                .sum();
    }

    long figure(String field) {
        return server.admin().json(path("")).get(field).asLong();
    }

    String path(String rest) {
        return "/api/v1/buckets/" + name + rest;
    }
}
