package org.onefold.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.AccessKey;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Calls the admin API with an admin key. */
@SuppressWarnings("FieldCanBeFinal")
final class AdminClient {

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec spec;

    @Mixin
    private AdminEndpointOptions endpoint = new AdminEndpointOptions();

    @Mixin
    private ClientKeyOptions clientKey = new ClientKeyOptions();

    JsonNode get(String path) throws InterruptedException {
        return send("GET", path);
    }

    JsonNode send(String method, String path) throws InterruptedException {
        return send(endpoint.request(method, "/api/v1" + path));
    }

    JsonNode send(String method, String path, JsonNode body) throws InterruptedException {
        return send(endpoint.request(method, "/api/v1" + path)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body.toString())));
    }

    private JsonNode send(HttpRequest.Builder request) throws InterruptedException {
        try {
            return endpoint.send(request.header("Authorization", authorization()));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(requireNonNull(spec).commandLine(), e.getMessage());
        }
    }

    private String authorization() {
        AccessKey key = clientKey.find(requireNonNull(spec).commandLine(), endpoint.uri());
        return "Basic " + Base64.getEncoder().encodeToString((key.id() + ":" + key.secret()).getBytes(UTF_8));
    }
}
