package org.onefold.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.RootKey;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Calls the admin API with an admin key. */
@SuppressWarnings("FieldCanBeFinal")
final class AdminClient {
    private static final Set<String> THIS_MACHINE = Set.of("127.0.0.1", "localhost", "[::1]");

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec spec;

    @Mixin
    private AdminPort port = new AdminPort();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A local store (default: ./data) whose root key serves if the variables hold none.")
    private Path data = Path.of("data");

    JsonNode get(String path) throws InterruptedException {
        return send("GET", path);
    }

    JsonNode send(String method, String path) throws InterruptedException {
        return send(port.request(method, "/api/v1" + path));
    }

    JsonNode send(String method, String path, JsonNode body) throws InterruptedException {
        return send(port.request(method, "/api/v1" + path)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body.toString())));
    }

    private JsonNode send(HttpRequest.Builder request) throws InterruptedException {
        try {
            return port.send(request.header("Authorization", authorization()));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(requireNonNull(spec).commandLine(), e.getMessage());
        }
    }

    private String authorization() {
        AccessKey key = RootKey.parse(System.getenv());
        boolean local = THIS_MACHINE.contains(port.uri().getHost());
        if (key == null && local) {
            key = RootKey.keptIn(data);
        }
        if (key == null) {
            throw new IllegalArgumentException("set " + RootKey.ID_VARIABLE + " and " + RootKey.SECRET_VARIABLE
                    + " to an admin key" + (local ? ", or --data to a store whose root-key you can read" : ""));
        }
        return "Basic " + Base64.getEncoder().encodeToString((key.id() + ":" + key.secret()).getBytes(UTF_8));
    }
}
