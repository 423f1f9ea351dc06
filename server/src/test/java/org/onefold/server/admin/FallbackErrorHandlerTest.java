package org.onefold.server.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.config.JavalinConfig;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.s3.FinishedRequest;
import org.onefold.server.Server;
import org.onefold.server.cli.LocalServer;
import org.onefold.server.listen.HttpListener;
import org.onefold.server.listen.PortLimits;
import org.onefold.server.listen.TlsMode;
import org.onefold.server.log.Logging;
import org.slf4j.MDC;

class FallbackErrorHandlerTest {
    @Test
    void aRequestThatJettyRefusesGetsJsonAndAnId(@TempDir Path dataDirectory) throws Exception {
        try (Server server = LocalServer.start(dataDirectory)) {
            assertJsonError(server.admin().uri().resolve("/" + "x".repeat(20_000)), 414, "URI Too Long");
        }
    }

    @Test
    void anErrorInARouteGetsJsonUnderItsRequestsId() throws Exception {
        var logged = new AtomicReference<String>();
        Consumer<JavalinConfig> routes = config -> {
            Logging.assignRequestIds(config);
            FallbackErrorHandler.configure(config);
            config.routes.get("/", context -> {
                logged.set(MDC.get(FinishedRequest.MDC_REQUEST_ID));
                throw new StackOverflowError("made by a test");
            });
        };
        var port =
                new HttpListener("admin", "127.0.0.1", 0, PortLimits.forControl(8, 1024), routes, TlsMode.only(null));
        try {
            assertThat(assertJsonError(port.uri().resolve("/"), 500, "Server Error"))
                    .isEqualTo(logged.get());
        } finally {
            port.stop(Duration.ZERO);
        }
    }

    /** Returns the request's ID. */
    private static String assertJsonError(URI target, int status, String message) throws Exception {
        HttpResponse<String> response = HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(target).build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.body()).isEqualTo("{\"message\":\"" + message + "\"}\n");
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/json");
        return response.headers().firstValue("X-Request-Id").orElseThrow();
    }
}
