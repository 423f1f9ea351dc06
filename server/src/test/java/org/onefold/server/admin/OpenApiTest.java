package org.onefold.server.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.store.S3Store;
import org.onefold.server.Server;
import org.onefold.server.cli.LocalServer;

/** A new route needs its entry in {@code openapi.yaml}, and a call in {@link #realResponsesMatchTheDescription}. */
class OpenApiTest {
    /** Any GET or HEAD route outside the API serves a file of the console. */
    private static final Pattern CONSOLE_FILE = Pattern.compile("(GET|HEAD) (?!/api/|/health$|/metrics$).*");

    private static Server server;
    private static OpenApiCheckingClient api;

    @BeforeAll
    static void start(@TempDir Path dataDirectory) throws Exception {
        try (Engine engine = Engine.open(new EngineOptions(dataDirectory))) {
            S3Store.on(engine, Clock.systemUTC()).buckets().create(new BucketName("backups"), "root");
        }
        server = LocalServer.start(dataDirectory);
        api = new OpenApiCheckingClient(server.admin().uri(), LocalServer.KEY.id() + ":" + LocalServer.KEY.secret());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void theDescriptionIsValid() throws Exception {
        var options = new ParseOptions();
        options.setResolve(true);
        String served = api.send("GET", "/api/v1/openapi.json", "").body();
        assertThat(new OpenAPIV3Parser().readContents(served, null, options).getMessages())
                .isEmpty();
    }

    @Test
    void theDescriptionListsExactlyTheServersRoutes() {
        assertThat(server.admin().routes().stream()
                        .filter(CONSOLE_FILE.asMatchPredicate().negate())
                        .map(OpenApiCheckingClient::withoutParameterNames))
                .containsExactlyInAnyOrderElementsOf(api.operations());
    }

    @Test
    void realResponsesMatchTheDescription() throws Exception {
        api.call(
                "PATCH",
                "/api/v1/buckets/backups",
                "{\"domain\": \"all\", \"dedup\": \"off\", \"quotaBytes\": 9}",
                200);
        api.call("POST", "/api/v1/buckets/backups/clones", "{\"name\": \"before\"}", 201);
        api.call("GET", "/health", 200);
        api.call("HEAD", "/health", 200);
        api.call("GET", "/metrics", 200);
        JsonNode description = api.call("GET", "/api/v1/openapi.json", 200);

        api.call("GET", "/api/v1/stats?maxAgeSeconds=5", 200);
        api.call("GET", "/api/v1/stats?maxAgeSeconds=soon", 400);
        assertThat(api.call("GET", "/api/v1/buckets", 200)).isNotEmpty();
        api.call("GET", "/api/v1/buckets/backups", 200);
        api.call("GET", "/api/v1/buckets/missing", 404);
        api.call("GET", "/api/v1/stats?maxWaitMillis=0", 200);
        api.call("GET", "/api/v1/history", 200);
        String signIn = "{\"accessKey\": \"%s\", \"secretKey\": \"%s\"}";
        api.call("POST", "/api/v1/session", signIn.formatted(LocalServer.KEY.id(), LocalServer.KEY.secret()), 201);
        api.call("DELETE", "/api/v1/session", 204);

        api.call("POST", "/api/v1/buckets", "{\"name\": \"files\", \"versioning\": true}", 201);
        String files = "/api/v1/buckets/files/";
        api.call("PUT", files + "object/content?key=a/b", "Salted__ and so on", 201);
        api.call("PUT", files + "object/content?key=c", "text", 201);
        api.call("GET", files + "object/content?key=c", 200);
        api.call("GET", files + "object/makeup?key=c&cells=2", 200);
        api.call("GET", files + "object?key=c", 200);
        api.call("DELETE", files + "object?key=c", 204);
        assertThat(api.call("GET", files + "objects?versions=true&delimiter=/", 200)
                        .get("entries"))
                .hasSize(3);
        assertThat(api.call("GET", files + "advice", 200).get("findings")).hasSize(1);
        api.call("DELETE", "/api/v1/buckets/files", 409);
        api.call("POST", "/api/v1/buckets", "{\"name\": \"brief\", \"owner\": \"laptop\"}", 201);
        api.call("DELETE", "/api/v1/buckets/brief", 204);

        String key = "{\"name\": \"laptop\", \"accessKey\": \"laptop\", \"grants\": {\"backups\": \"read\"}}";
        api.call("POST", "/api/v1/keys", key, 201);
        api.call("POST", "/api/v1/keys", key, 409);
        api.call("GET", "/api/v1/keys", 200);
        api.call("DELETE", "/api/v1/keys/laptop", 200);

        List<String> jobs = new ArrayList<>();
        for (JsonNode job : description.at("/components/schemas/JobName/enum")) {
            jobs.add(job.asText());
            api.call("POST", "/api/v1/jobs/" + job.asText() + "?wait=true&bytesPerSecond=0", 200);
        }
        assertThat(api.call("POST", "/api/v1/jobs/missing", 404).get("message").asText())
                .endsWith("there are " + String.join(", ", new TreeSet<>(jobs)));
        String run = api.call("POST", "/api/v1/jobs/scrub?dryRun=true", 202)
                .get("id")
                .asText();
        api.call("GET", "/api/v1/jobs/" + run, 200);
        api.call("DELETE", "/api/v1/jobs/" + run, 200);
        api.call("GET", "/api/v1/jobs", 200);
        api.call("DELETE", "/api/v1/reclaim-hold", 200);
        api.call("GET", "/api/v1/status", 200);
        api.call("GET", "/api/v1/nodes", 200);

        assertThat(api.succeeded()).as("the operations that this test calls").containsAll(api.operations());
    }
}
