package org.onefold.benchmark.onefold;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import org.onefold.benchmark.process.BenchmarkException;

/** A client of a server's admin API. */
public final class AdminApiClient {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final URI endpoint;
    private final String authorization;

    AdminApiClient(URI endpoint, String accessKey, String secretKey) {
        this.endpoint = endpoint;
        this.authorization =
                "Basic " + Base64.getEncoder().encodeToString((accessKey + ":" + secretKey).getBytes(UTF_8));
    }

    /** Runs one reclaim, and waits for its end. */
    public void reclaim() throws IOException {
        job("reclaim?wait=true");
    }

    /** Starts a job and returns its report. */
    public JsonNode job(String nameAndQuery) throws IOException {
        return send("POST", "jobs/" + nameAndQuery, "").path("report");
    }

    /** Sends a request to a path below {@code /api/v1/}, and throws unless it succeeds. */
    public JsonNode send(String method, String path, String json) throws IOException {
        return new ObjectMapper().readTree(exchange(method, "/api/v1/" + path, json));
    }

    /** The value of a metric. Its labels, if it has any, are part of the name. */
    public double metric(String name) throws IOException {
        return exchange("GET", "/metrics", "")
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .map(line -> Double.valueOf(line.substring(name.length())))
                .findAny()
                .orElseThrow(() -> new BenchmarkException("there is no metric " + name));
    }

    private String exchange(String method, String path, String body) throws IOException {
        HttpRequest request = HttpRequest.newBuilder(endpoint.resolve(path))
                .header("Authorization", authorization)
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        try {
            HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() / 100 != 2) {
                throw new BenchmarkException(method + " " + path + " failed: " + response.body());
            }
            return response.body();
        } catch (InterruptedException e) {
            throw BenchmarkException.interrupted();
        }
    }
}
