package org.onefold.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.RootKey;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that find a server's admin API, and the calls to it. */
@SuppressWarnings("FieldCanBeFinal")
final class AdminClient {
    private static final Duration MOST_CONNECT_TIME = Duration.ofSeconds(10);
    private static final Set<String> THIS_MACHINE = Set.of("127.0.0.1", "localhost", "[::1]");

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec spec;

    @Option(
            names = "--admin-endpoint",
            paramLabel = "URL",
            description = "The admin port (default: http://127.0.0.1:9001).")
    private String endpoint = "http://127.0.0.1:9001";

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where a server on this machine keeps its root key, for when ONEFOLD_ACCESS_KEY and"
                    + " ONEFOLD_SECRET_KEY are not set (default: ./data).")
    private Path data = Path.of("data");

    JsonNode get(String path) throws InterruptedException {
        return send("GET", path);
    }

    JsonNode send(String method, String path) throws InterruptedException {
        HttpRequest request;
        try {
            URI uri = URI.create((endpoint.contains("://") ? endpoint : "http://" + endpoint).replaceFirst("/+$", "")
                    + "/api/v1" + path);
            HttpRequest.Builder builder =
                    HttpRequest.newBuilder(uri).method(method, HttpRequest.BodyPublishers.noBody());
            request = builder.header("Authorization", authorization(uri)).build();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(requireNonNull(spec).commandLine(), e.getMessage());
        }
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(MOST_CONNECT_TIME)
                .build();
        try {
            return answer(client.send(request, HttpResponse.BodyHandlers.ofString()));
        } catch (IOException e) {
            throw new StoreException(
                    "cannot reach " + endpoint + ": " + requireNonNullElse(e.getMessage(), "nothing answers there"), e);
        }
    }

    private String authorization(URI uri) {
        AccessKey key = RootKey.parse(System.getenv());
        if (key == null && THIS_MACHINE.contains(uri.getHost())) {
            key = RootKey.keptIn(data);
        }
        if (key == null) {
            throw new IllegalArgumentException(
                    "set " + RootKey.ID_VARIABLE + " and " + RootKey.SECRET_VARIABLE + " to an admin key");
        }
        return "Basic " + Base64.getEncoder().encodeToString((key.id() + ":" + key.secret()).getBytes(UTF_8));
    }

    private JsonNode answer(HttpResponse<String> response) throws IOException {
        if (!response.headers().firstValue("Content-Type").orElse("").startsWith("application/json")) {
            throw new StoreException(
                    endpoint + " is not Onefold's admin port: it answers " + response.statusCode() + " without JSON");
        }
        JsonNode body = new ObjectMapper().readTree(response.body());
        if (response.statusCode() / 100 != 2) {
            throw new StoreException(
                    body.path("message").asText() + " (" + response.statusCode() + " from " + endpoint + ")");
        }
        return body;
    }
}
