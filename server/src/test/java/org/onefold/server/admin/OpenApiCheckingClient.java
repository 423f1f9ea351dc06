package org.onefold.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An admin API client that validates each request and response against the OpenAPI description that the server serves.
 */
final class OpenApiCheckingClient {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    private final HttpClient http = HttpClient.newHttpClient();
    private final URI endpoint;
    private final String authorization;
    private final JsonNode description;
    private final Map<String, JsonNode> operations = new TreeMap<>();
    private final Set<String> succeeded = new HashSet<>();

    OpenApiCheckingClient(URI endpoint, String keyAndSecret) throws IOException, InterruptedException {
        this.endpoint = endpoint;
        authorization = "Basic " + Base64.getEncoder().encodeToString(keyAndSecret.getBytes(UTF_8));
        description = JSON.readTree(send("GET", "/api/v1/openapi.json", "").body());
        forbidOtherFields(description);
        description
                .get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (operation.has("responses")) {
                        operations.put(withoutParameterNames(method.toUpperCase(Locale.ROOT) + " " + path), operation);
                    }
                }));
    }

    /** Returns a route such as {@code GET /api/v1/buckets/{}}. */
    static String withoutParameterNames(String route) {
        return route.replaceAll("\\{\\w+}", "{}");
    }

    /** Makes the schemas strict. The published description allows extra fields, so that later releases can add some. */
    private static void forbidOtherFields(JsonNode node) {
        node.forEach(OpenApiCheckingClient::forbidOtherFields);
        Stream.concat(
                        Stream.of(node.path("schema"), node.path("items")),
                        node.path("properties").valueStream())
                .filter(JsonNode::isObject)
                .forEach(schema -> ((ObjectNode) schema).put("unevaluatedProperties", false));
    }

    Set<String> operations() {
        return operations.keySet();
    }

    Set<String> succeeded() {
        return succeeded;
    }

    JsonNode call(String method, String target, int status) throws IOException, InterruptedException {
        return call(method, target, "", status);
    }

    /** Returns the response's body, as a text node unless it is JSON. */
    JsonNode call(String method, String target, String body, int status) throws IOException, InterruptedException {
        HttpResponse<String> response = send(method, target, body);
        assertThat(response.statusCode())
                .as("%s %s: %s", method, target, response.body())
                .isEqualTo(status);
        String route = routeOf(method + " " + response.uri().getRawPath());
        JsonNode operation = operations.get(route);
        JsonNode responses = operation.get("responses");
        JsonNode described = responses.path(responses.has("" + status) || status < 400 ? "" + status : "default");
        assertThat(described.isObject()).as("%s describes %d", route, status).isTrue();
        if (status < 400) {
            succeeded.add(route);
            checkRequest(operation, response.uri(), body);
        }
        JsonNode content = follow(described).path("content");
        if (content.isMissingNode()) {
            assertThat(response.body()).as("the answer to %s", route).isEmpty();
            return JSON.missingNode();
        }
        String type =
                response.headers().firstValue("Content-Type").orElseThrow().split(";", 2)[0];
        assertThat(content.has(type)).as("%s describes %s", route, type).isTrue();
        if (!type.equals("application/json")) {
            return JSON.valueToTree(response.body());
        }
        return checked(response.body(), content.get(type).get("schema"));
    }

    private void checkRequest(JsonNode operation, URI uri, String body) throws IOException {
        List<String> described = operation
                .path("parameters")
                .valueStream()
                .map(parameter -> follow(parameter).get("name").asText())
                .toList();
        if (uri.getRawQuery() != null) {
            assertThat(Stream.of(uri.getRawQuery().split("&", -1)).map(pair -> pair.split("=", 2)[0]))
                    .isSubsetOf(described);
        }
        JsonNode content = follow(operation.path("requestBody")).path("content");
        assertThat(body.isEmpty() || content.isObject())
                .as("%s describes its body", uri)
                .isTrue();
        if (content.has("application/json")) {
            checked(body, content.get("application/json").get("schema"));
        }
    }

    private JsonNode checked(String text, JsonNode schema) throws IOException {
        JsonNode json = JSON.readTree(text);
        ObjectNode whole = schema.<ObjectNode>deepCopy().set("components", description.get("components"));
        assertThat(SCHEMAS.getSchema(whole).validate(json)).as(text).isEmpty();
        return json;
    }

    /** As in OpenAPI, a literal path takes precedence over a template. */
    private String routeOf(String request) {
        return operations.keySet().stream()
                .filter(route -> request.matches(route.replace("{}", "[^/]+")))
                .findFirst()
                .orElseThrow(() -> new AssertionError(request + " is not described"));
    }

    private JsonNode follow(JsonNode node) {
        return node.has("$ref") ? description.at(node.get("$ref").asText().substring(1)) : node;
    }

    HttpResponse<String> send(String method, String target, String body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(endpoint.resolve(target))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Authorization", authorization)
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofString());
    }
}
