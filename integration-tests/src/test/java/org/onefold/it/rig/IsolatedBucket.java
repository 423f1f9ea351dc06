package org.onefold.it.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A bucket that the root key owns, in its own deduplication domain. */
public record IsolatedBucket(ServerProcess server, String name) {
    /** The shared server, whose jobs run only on request. */
    public static final ServerProcess SERVER = start();

    private static final AtomicInteger COUNT = new AtomicInteger();

    public static ServerProcess start(Object... flags) {
        return ServerProcess.start(
                Scratch.directory(),
                Stream.concat(Stream.of("--reclaim-every", "off", "--optimize-every", "off"), Stream.of(flags))
                        .toArray());
    }

    public static IsolatedBucket create() {
        var bucket = new IsolatedBucket(SERVER, "isolated-" + COUNT.incrementAndGet());
        bucket.request("PUT", "").send().expect(200);
        bucket.set("\"domain\":\"" + bucket.name + "\"");
        return bucket;
    }

    /** Changes the bucket's settings, given as a JSON object without its braces. */
    public JsonNode set(String settings) {
        HttpResponse<String> response =
                server.admin().sendJson("PATCH", "/api/v1/buckets/" + name, "{" + settings + "}");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return AdminClient.parse(response.body());
    }

    public void versioning(String status) {
        request("PUT", "?versioning")
                .body("<VersioningConfiguration><Status>" + status + "</Status></VersioningConfiguration>")
                .send()
                .expect(200);
    }

    /** The {@code target} is an escaped key, a query or both. */
    public RawRequest request(String method, String target) {
        return server.request(method, "/" + name + "/" + target);
    }

    public RawResponse put(String key, byte[] bytes) {
        return request("PUT", SigV4.escape(key)).body(bytes).send().expect(200);
    }

    public RawResponse expect(String key, byte[] bytes) {
        RawResponse object = request("GET", SigV4.escape(key)).send().expect(200);
        assertThat(Arrays.mismatch(object.body(), bytes))
                .as("the first wrong byte of %s", key)
                .isEqualTo(-1);
        return object;
    }

    public List<String> keys() {
        return request("GET", "").send().expect(200).all("Key");
    }

    public long figure(String field) {
        return server.admin().json("/api/v1/buckets/" + name).get(field).asLong();
    }

    /** Runs a job that must succeed, and returns its report. */
    public JsonNode job(String nameAndQuery) {
        HttpResponse<String> run = server.admin().send("POST", "/api/v1/jobs/" + nameAndQuery);
        assertThat(run.statusCode()).as(run.body()).isEqualTo(200);
        return AdminClient.parse(run.body()).get("report");
    }

    /** Returns a client command that is configured for this bucket's server. */
    public Program command(Object... arguments) {
        return Jar.command(arguments)
                .environment("ONEFOLD_ENDPOINT", server.endpoint())
                .environment("ONEFOLD_ADMIN_ENDPOINT", server.adminEndpoint());
    }

    public Program push(Path path, String key) {
        return command("push", "--json", path, "s3://" + name + "/" + key);
    }

    public static JsonNode json(Program program) {
        return AdminClient.parse(program.output());
    }

    public static Program as(SigV4 key, Program program) {
        return program.environment("ONEFOLD_ACCESS_KEY", key.keyId()).environment("ONEFOLD_SECRET_KEY", key.secret());
    }
}
