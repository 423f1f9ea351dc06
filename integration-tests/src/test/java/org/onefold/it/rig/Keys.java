package org.onefold.it.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.concurrent.atomic.AtomicInteger;

/** Creates access keys through the admin API. */
public final class Keys {
    private static final AtomicInteger COUNT = new AtomicInteger();

    private Keys() {}

    /**
     * Creates a key for a new owner, whose name is also the key's ID. {@code grants} is a JSON object without its
     * braces.
     */
    public static SigV4 create(ServerProcess server, String grants) {
        return create(server, grants, false);
    }

    public static SigV4 create(ServerProcess server, String grants, boolean admin) {
        String name = "owner-" + COUNT.incrementAndGet();
        HttpResponse<String> response = post(
                server,
                "{\"name\":\"%s\",\"accessKey\":\"%s\",\"admin\":%s,\"grants\":{%s}}"
                        .formatted(name, name, admin, grants));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
        return SigV4.root()
                .withKey(
                        name,
                        AdminClient.parse(response.body()).get("secretKey").asText());
    }

    public static SigV4 granted(ServerProcess server, String bucket, String grant) {
        return create(server, "\"" + bucket + "\":\"" + grant + "\"");
    }

    public static HttpResponse<String> post(ServerProcess server, String json) {
        return server.admin().sendJson("POST", "/api/v1/keys", json);
    }

    /** Sends a request signed with a key, or unsigned if the key is null. */
    public static RawResponse send(RawRequest request, SigV4 key) {
        return key == null
                ? request.sign().changeHead("authorization:", "x-unused:").send()
                : request.signedBy(key).send();
    }
}
