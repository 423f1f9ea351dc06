package org.onefold.it.terms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.onefold.it.rig.Admin;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.SigV4;

/** A bucket of the root key's, in a domain of its own. */
record IsolatedBucket(ServerProcess server, String name) {
    /** Its jobs run only on request. */
    static final ServerProcess SERVER = start();

    private static final AtomicInteger COUNT = new AtomicInteger();

    static ServerProcess start(Object... flags) {
        return ServerProcess.start(
                Scratch.directory(),
                Stream.concat(Stream.of("--reclaim-every", "off", "--optimize-every", "off"), Stream.of(flags))
                        .toArray());
    }

    static IsolatedBucket create() {
        var site = new IsolatedBucket(SERVER, "site-" + COUNT.incrementAndGet());
        site.request("PUT", "").send().expect(200);
        site.set("\"domain\":\"" + site.name + "\"");
        return site;
    }

    /** Takes the inside of a JSON object. */
    JsonNode set(String settings) {
        HttpResponse<String> answer = server.admin().sendJson("PATCH", "/api/v1/buckets/" + name, "{" + settings + "}");
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Admin.parse(answer.body());
    }

    void versioning(String status) {
        request("PUT", "?versioning")
                .body("<VersioningConfiguration><Status>" + status + "</Status></VersioningConfiguration>")
                .send()
                .expect(200);
    }

    /** The {@code target} is an escaped key, a query or both. */
    RawRequest request(String method, String target) {
        return server.request(method, "/" + name + "/" + target);
    }

    RawResponse put(String key, byte[] bytes) {
        return request("PUT", SigV4.escape(key)).body(bytes).send().expect(200);
    }

    RawResponse expect(String key, byte[] bytes) {
        RawResponse object = request("GET", SigV4.escape(key)).send().expect(200);
        assertThat(Arrays.mismatch(object.body(), bytes))
                .as("the first wrong byte of %s", key)
                .isEqualTo(-1);
        return object;
    }

    List<String> keys() {
        return request("GET", "").send().expect(200).all("Key");
    }

    long figure(String field) {
        return server.admin().json("/api/v1/buckets/" + name).get(field).asLong();
    }

    /** Runs a job that must succeed, and returns its report. */
    JsonNode job(String nameAndQuery) {
        HttpResponse<String> run = server.admin().send("POST", "/api/v1/jobs/" + nameAndQuery);
        assertThat(run.statusCode()).as(run.body()).isEqualTo(200);
        return Admin.parse(run.body()).get("report");
    }

    /** A client command for its server. */
    Program command(Object... arguments) {
        return Jar.command(arguments)
                .environment("ONEFOLD_ENDPOINT", server.endpoint())
                .environment("ONEFOLD_ADMIN_ENDPOINT", server.adminEndpoint());
    }

    Program push(Path path, String key) {
        return command("push", "--json", path, "s3://" + name + "/" + key);
    }

    static JsonNode json(Program program) {
        return Admin.parse(program.output());
    }

    static Program as(SigV4 key, Program program) {
        return program.environment("ONEFOLD_ACCESS_KEY", key.keyId()).environment("ONEFOLD_SECRET_KEY", key.secret());
    }
}
