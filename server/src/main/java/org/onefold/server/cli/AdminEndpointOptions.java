package org.onefold.server.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that locate a server's admin port, and the HTTP client that exchanges JSON with it. */
@SuppressWarnings("FieldCanBeFinal")
final class AdminEndpointOptions {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec spec;

    @Option(
            names = "--admin-port",
            paramLabel = "PORT",
            description = "The admin port on this machine (default: 9001).")
    private int port = 9001;

    @Option(
            names = "--admin-endpoint",
            paramLabel = "URL",
            description = "The URL of an admin port on any machine. Overrides --admin-port.")
    private @Nullable String endpoint;

    URI uri() {
        return Converters.parseUrl(
                requireNonNull(spec).commandLine(),
                requireNonNullElse(endpoint, "127.0.0.1:" + port),
                "http://127.0.0.1:9001");
    }

    HttpRequest.Builder request(String method, String path) {
        return HttpRequest.newBuilder(URI.create(uri() + path)).method(method, HttpRequest.BodyPublishers.noBody());
    }

    /** Returns the response's body, or throws a {@link StoreException} unless the status is 2xx. */
    JsonNode send(HttpRequest.Builder request) throws InterruptedException {
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(CONNECT_TIMEOUT)
                .build();
        try {
            return parseResponse(client.send(request.build(), HttpResponse.BodyHandlers.ofString()));
        } catch (IOException e) {
            throw new StoreException(
                    "cannot reach " + uri() + ": " + requireNonNullElse(e.getMessage(), "no server is listening there"),
                    e);
        }
    }

    private JsonNode parseResponse(HttpResponse<String> response) throws IOException {
        if (!response.headers().firstValue("Content-Type").orElse("").startsWith("application/json")) {
            throw new StoreException(uri() + " is not Onefold's admin port: it responded with " + response.statusCode()
                    + " without JSON");
        }
        JsonNode body = new ObjectMapper().readTree(response.body());
        if (response.statusCode() / 100 != 2) {
            throw new StoreException(
                    body.path("message").asText() + " (" + response.statusCode() + " from " + uri() + ")");
        }
        return body;
    }
}
