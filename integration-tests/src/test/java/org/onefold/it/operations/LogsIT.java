package org.onefold.it.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;
import org.onefold.it.rig.Unchecked;

class LogsIT {
    private static final String TOKEN = "a-token-from-a-file";

    @TempDir
    Path directory;

    @Test
    void bothPortsLogEachRequestUnderItsIdAndNoSecret() throws Exception {
        Path file = directory.resolve("access.log");
        Path token = Files.writeString(directory.resolve("token"), TOKEN + "\n");
        try (var server = new ServerProcess(Jar.command(Jar.serve(directory.resolve("data")))
                .with("--access-log", file, "--log-level", "debug", "--metrics-token-file", token)
                .environment("ONEFOLD_LOG_FORMAT", "json"))) {
            server.request("PUT", "/bucket").send().expect(200);
            JsonNode put = lineOf(
                    file, server.request("PUT", "/bucket/a%0Ab").body("four").send());
            assertThat(fields(put, "port method path operation status receivedBytes accessKey client"))
                    .isEqualTo("s3 PUT /bucket/a%0Ab PutObject 200 4 test-key 127.0.0.1");

            JsonNode presigned = lineOf(
                    file, server.request("GET", "/bucket/a%0Ab").presign(60).send());
            assertThat(fields(presigned, "status sentBytes")).isEqualTo("200 4");
            assertThat(presigned.get("query").asText()).contains("X-Amz-Signature=*", "X-Amz-Credential=*");

            RawResponse missing = server.request("GET", "/bucket/no%0Asuch").send();
            assertThat(fields(lineOf(file, missing), "status error")).isEqualTo("404 NoSuchKey");
            assertThat(server.process().errors().lines().map(AdminClient::parse))
                    .map(line -> fields(line, "level requestId message"))
                    .contains(
                            "DEBUG " + missing.one("RequestId") + " GetObject /bucket/no%0Asuch ended with NoSuchKey");

            try (RawConnection connection = server.connect()) {
                assertThat(fields(
                                lineOf(
                                        file,
                                        connection.write("not HTTP\r\n\r\n").read()),
                                "status"))
                        .isEqualTo("400");
            }
            HttpRequest scrape = HttpRequest.newBuilder(server.adminEndpoint().resolve("/metrics?token=" + TOKEN))
                    .headers("Authorization", "Bearer " + TOKEN, "Cookie", "session=" + TOKEN)
                    .build();
            HttpHeaders response = HttpClient.newHttpClient()
                    .send(scrape, HttpResponse.BodyHandlers.discarding())
                    .headers();
            assertThat(fields(lineOf(file, response.firstValue("X-Request-Id").orElseThrow()), "port path status"))
                    .isEqualTo("admin /metrics 200");
            assertThat(Files.readString(file)
                            + server.process().errors()
                            + server.process().output())
                    .doesNotContain(TOKEN, Jar.SECRET_KEY, "AWS4-HMAC")
                    .doesNotContainPattern("[0-9a-f]{64}");
        }
    }

    @Test
    void aForgottenSecondCopyIsWarnedOfAndTheAccessLogCanJoinTheLog() {
        Path data = directory.resolve("data");
        ServerProcess.start(data, "--copy-to", directory.resolve("copy")).close();
        try (ServerProcess server = ServerProcess.start(data, "--access-log", "-")) {
            String id = server.admin()
                    .get("/api/v1/keys")
                    .headers()
                    .firstValue("X-Request-Id")
                    .orElseThrow();
            Threads.until(
                    "the request is logged", () -> server.process().errors().contains(id));
            assertThat(server.process().errors().lines())
                    .satisfiesExactly(
                            line -> assertThat(line)
                                    .contains(" WARN without --copy-to, the second copy in " + directory),
                            line -> assertThat(line)
                                    .matches("\\S+Z ACCESS \\[" + id
                                            + "] port=admin .* path=/api/v1/keys status=200 .* accessKey=test-key .*"));
        }
    }

    private static JsonNode lineOf(Path file, RawResponse response) {
        return lineOf(file, response.header("x-amz-request-id"));
    }

    /** Waits for a request's log line, which is written just after the response is sent. */
    private static JsonNode lineOf(Path file, String id) {
        Supplier<Optional<String>> line = () -> Unchecked.get(() -> Files.readAllLines(file)).stream()
                .filter(each -> each.contains("\"requestId\":\"" + id + "\""))
                .findAny();
        Threads.until("request " + id + " is logged", () -> line.get().isPresent());
        return AdminClient.parse(line.get().orElseThrow());
    }

    private static String fields(JsonNode line, String names) {
        return Stream.of(names.split(" ", -1))
                .map(name -> line.path(name).asText())
                .collect(Collectors.joining(" "));
    }
}
