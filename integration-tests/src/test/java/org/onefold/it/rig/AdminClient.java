package org.onefold.it.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;

/** A client of the admin port. */
public record AdminClient(URI endpoint) {
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Sends a GET with these credentials, or with none if {@code keyAndSecret} is empty. */
    public HttpResponse<String> get(String path, String keyAndSecret) {
        return send("GET", path, keyAndSecret, new byte[0]);
    }

    /** Sends a request without a body, authenticated with the tests' root key. */
    public HttpResponse<String> send(String method, String path) {
        return send(method, path, new byte[0]);
    }

    /** Sends a request authenticated with the tests' root key. */
    public HttpResponse<String> send(String method, String path, byte[] body) {
        return send(method, path, Jar.ACCESS_KEY + ":" + Jar.SECRET_KEY, body);
    }

    /** Sends JSON, authenticated with the tests' root key. */
    public HttpResponse<String> sendJson(String method, String path, String json) {
        return send(method, path, json.getBytes(UTF_8));
    }

    public HttpResponse<String> send(String method, String path, String keyAndSecret, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(endpoint.resolve(path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (!keyAndSecret.isEmpty()) {
            request.header(
                    "Authorization", "Basic " + Base64.getEncoder().encodeToString(keyAndSecret.getBytes(UTF_8)));
        }
        return Unchecked.get(() -> HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
    }

    /** Sends a GET authenticated with the tests' root key. */
    public HttpResponse<String> get(String path) {
        return send("GET", path);
    }

    public JsonNode json(String path) {
        HttpResponse<String> response = get(path);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return parse(response.body());
    }

    public static JsonNode parse(String json) {
        return Unchecked.get(() -> new ObjectMapper().readTree(json));
    }

    /** The value of a metric. Its labels, if it has any, are part of the name. */
    public long metric(String name) {
        return get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .map(line -> (long) Double.parseDouble(line.substring(name.length())))
                .findAny()
                .orElseThrow(() -> new AssertionError("there is no metric " + name));
    }
}
