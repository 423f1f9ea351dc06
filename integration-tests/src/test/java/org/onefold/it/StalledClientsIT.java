package org.onefold.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;

/**
 * Uses its own server with a 256 MB heap. The tests' timeouts are below the one minute after which an idle connection
 * is closed anyway.
 */
class StalledClientsIT {
    private final List<RawConnection> stalled = new ArrayList<>();
    private ServerProcess server;

    @BeforeEach
    void start(@TempDir Path data) {
        server = ServerProcess.start(data);
        server.request("PUT", "/bucket").send().expect(200);
    }

    @AfterEach
    void stop() {
        stalled.forEach(RawConnection::close);
        server.close();
    }

    @Test
    @Timeout(50)
    void pastTheLimitTheLongestStalledUploadsAreDropped() {
        // Large headers make each request count for more memory.
        String head = server.request("PUT", "/bucket/stalled")
                .header("x-padding", "x".repeat(40_000))
                .streamed(10)
                .sign()
                .head();
        IntStream.range(0, 900).forEach(i -> stalled.add(server.connect().write(head + "12345")));

        server.request("PUT", "/bucket/honest").body(new byte[1 << 20]).send().expect(200);

        assertThat(server.request("GET", "/bucket").send().all("Key")).containsExactly("honest");
        assertThatThrownBy(() -> stalled.get(0).read()).hasMessageContaining("closed the connection");
        stalled.get(stalled.size() - 1).write("67890").read().expect(200);
        Threads.until("it is logged", () -> server.process().errors().contains("too many were waiting"));
        assertThat(server.process().errors()).doesNotContain("OutOfMemory");
    }

    @Test
    @Timeout(50)
    void anonymousClientsCannotFillTheDiskWithUnfinishedDocuments() {
        server.request("PUT", "/bucket?policy").body("""
                {"Statement": [{"Effect": "Allow", "Principal": "*", "Action": "s3:DeleteObject",
                "Resource": "arn:aws:s3:::bucket/public/*"}]}""").send().expect(204);
        String start =
                "POST /bucket?delete HTTP/1.1\r\nHost: h\r\nContent-Length: 8000000\r\n\r\n" + " ".repeat(7_900_000);
        for (int i = 0; i < 36; i++) {
            stalled.add(server.connect());
            try {
                stalled.get(i).write(start);
            } catch (UncheckedIOException brokenOff) {
                assertThat(i).isGreaterThan(30);
            }
        }

        Threads.until("it is logged", () -> server.process().errors().contains("too many were waiting"));
        server.request("PUT", "/bucket/honest").body(new byte[1 << 20]).send().expect(200);
    }

    @Test
    @Timeout(50)
    void anonymousClientsAndPartialHeadersDoNotBlockOthers() {
        for (int i = 0; i < 420; i++) {
            stalled.add(server.connect().write("PUT /bucket/k HTTP/1.1\r\nHost: h\r\nContent-Length: 1000\r\n\r\n"));
            stalled.add(server.connect().write("PUT /bucket/k HTTP/1.1\r\nHost: h"));
        }

        server.request("PUT", "/bucket/honest").body("text").send().expect(200);
    }

    @Test
    @Timeout(50)
    void manyOversizedAndDeeplyNestedDocumentsAtOnceAreRefused() {
        byte[] deepXml = ("<Delete>" + "<a>".repeat(2_000_000)).getBytes(UTF_8);
        byte[] wideXml = ("<Delete>" + "<a/>".repeat(1_900_000) + "</Delete>").getBytes(UTF_8);
        String deepJson = "{\"Statement\":" + "[".repeat(15_000);
        List<Runnable> requests = List.of(
                () -> server.request("POST", "/bucket?delete")
                        .body(deepXml)
                        .send()
                        .expect(400, "MalformedXML"),
                () -> server.request("POST", "/bucket?delete")
                        .body(wideXml)
                        .send()
                        .expect(400, "MalformedXML"),
                () -> server.request("POST", "/bucket?delete")
                        .streamed(1L << 32)
                        .send()
                        .expect(400, "MaxMessageLengthExceeded"),
                () -> server.request("PUT", "/bucket?policy")
                        .body(deepJson)
                        .send()
                        .expect(400, "MalformedPolicy"),
                () -> server.request("PUT", "/bucket?policy")
                        .streamed(1L << 32)
                        .send()
                        .expect(400),
                () -> server.request("PUT", "/bucket/honest")
                        .body("text")
                        .send()
                        .expect(200));

        IntStream.range(0, 24)
                .mapToObj(i ->
                        CompletableFuture.runAsync(requests.get(i % requests.size()), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(server.process().errors()).doesNotContain("OutOfMemory", "StackOverflow");
    }
}
