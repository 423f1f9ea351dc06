package org.onefold.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;

class FaultsIT {
    private static final byte[] BYTES = Generated.bytes(16, 8 << 20);

    @TempDir
    Path data;

    @Test
    void sigtermLetsARunningUploadFinish() throws InterruptedException {
        try (ServerProcess server = ServerProcess.start(data);
                RawConnection connection = server.connect()) {
            server.request("PUT", "/bucket").send().expect(200);
            RequestBytes signed = server.request("PUT", "/bucket/k")
                    .header("expect", "100-continue")
                    .body(BYTES)
                    .sign();
            connection.write(signed.head()).read().expect(100);
            connection.write(signed.body().substring(0, 1000));
            server.process().terminate();
            Threads.until(
                    "the port is closed",
                    () -> catchThrowable(() -> server.connect().close()) != null);
            // Longer than the second of silence after which Jetty's own graceful stop gives up on a request.
            Thread.sleep(2000);
            connection.write(signed.body().substring(1000)).read().expect(200);
            assertThat(server.process().await().exitCode()).isZero();
        }
        try (ServerProcess server = ServerProcess.start(data)) {
            assertThat(server.request("GET", "/bucket/k").send().body()).isEqualTo(BYTES);
        }
    }

    @Test
    void aKillKeepsAcknowledgedPartsAndDropsARunningUpload() {
        String id;
        String part;
        try (ServerProcess server = ServerProcess.start(data);
                RawConnection connection = server.connect()) {
            server.request("PUT", "/bucket").send().expect(200);
            var upload = new RawUpload(server, "/bucket/parts", Map.of());
            id = upload.id();
            part = upload.put(1, BYTES);
            connection
                    .write(server.request("PUT", "/bucket/running")
                            .streamed(64 << 20)
                            .sign()
                            .head())
                    .write(Generated.repeating(17, 32 << 20), 0, 32 << 20);
            server.process().close();
        }
        try (ServerProcess server = ServerProcess.start(data)) {
            server.request("POST", "/bucket/parts?uploadId=" + id)
                    .body("<CompleteMultipartUpload>" + part + "</CompleteMultipartUpload>")
                    .send()
                    .expect(200);
            assertThat(server.request("GET", "/bucket").send().all("Key")).containsExactly("parts");
            assertThat(server.request("GET", "/bucket/parts").send().body()).isEqualTo(BYTES);
        }
    }

    @Test
    void aDamagedPackBreaksOffTheResponseUntilTheDataIsUploadedAgain() throws IOException {
        int damaged = 6 << 20;
        try (ServerProcess server = ServerProcess.start(data)) {
            server.request("PUT", "/bucket").send().expect(200);
            server.request("PUT", "/bucket/k").body(BYTES).send().expect(200);
            server.process().terminate();
            server.process().await();
        }
        damage(new String(BYTES, damaged, 16, ISO_8859_1));
        try (ServerProcess server = ServerProcess.start(data)) {
            RawResponse response = server.request("GET", "/bucket/k").send().expect(200);
            assertThat(response.body().length).isLessThanOrEqualTo(damaged);
            assertThat(response.body()).isEqualTo(Arrays.copyOf(BYTES, response.body().length));
            RawResponse refusal = server.request("GET", "/bucket/k")
                    .header("range", "bytes=" + damaged + "-")
                    .send()
                    .expect(500, "InternalError");
            assertThat(server.process().errors()).contains(refusal.one("RequestId"));

            server.request("PUT", "/bucket/again").body(BYTES).send().expect(200);
            assertThat(server.request("GET", "/bucket/again").send().body()).isEqualTo(BYTES);
        }
    }

    /** Flips a bit where the packs hold these bytes, which are incompressible and therefore stored verbatim. */
    private void damage(String bytes) throws IOException {
        for (Path pack : Scratch.files(data.resolve("packs"))) {
            byte[] content = Files.readAllBytes(pack);
            int place = new String(content, ISO_8859_1).indexOf(bytes);
            if (place >= 0) {
                content[place] ^= 1;
                Files.write(pack, content);
                return;
            }
        }
        throw new AssertionError("no pack holds the bytes");
    }
}
