package org.onefold.it.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.IsolatedBucket;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.RunningProgram;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Threads;

/** Clients behind nginx, which responds to {@code Expect} itself and does not pass it on. */
class NginxIT {
    private static final byte[] BYTES = Generated.bytes(1, 3 << 20);
    private final IsolatedBucket bucket = IsolatedBucket.create();
    private final Path directory = Scratch.directory();
    private RunningProgram nginx;
    private URI proxy;

    @BeforeEach
    void startNginx() throws IOException {
        Path debian = Path.of("/usr/sbin/nginx");
        Path program = Files.isExecutable(debian) ? debian : Program.find("nginx", "-v");
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            proxy = URI.create("http://127.0.0.1:" + free.getLocalPort());
        }
        Path configuration = Files.writeString(directory.resolve("nginx.conf"), """
                daemon off; master_process off; pid nginx.pid; error_log stderr;
                events {}
                http {
                  access_log off; client_max_body_size 0;
                  client_body_temp_path body; proxy_temp_path proxy;
                  fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
                  server {
                    listen %s;
                    location / { proxy_pass http://%s; proxy_set_header Host $http_host; proxy_http_version 1.1; }
                  }
                }""".formatted(
                        proxy.getAuthority(), IsolatedBucket.SERVER.endpoint().getAuthority()));
        nginx = new Program(program, "-p", directory, "-c", configuration, "-e", "stderr").start();
        Threads.until("nginx listens", () -> !nginx.isAlive() || Files.exists(directory.resolve("nginx.pid")));
        assertThat(nginx.isAlive()).as(nginx.errors()).isTrue();
    }

    @AfterEach
    void stopNginx() {
        if (nginx != null) {
            nginx.close();
        }
    }

    @Test
    void aClientThatSignsExpectCanUpload() {
        RequestBytes signed = bucket.request("PUT", "k")
                .header("host", proxy.getAuthority())
                .header("expect", "100-continue")
                .body(BYTES)
                .sign();

        try (var connection = new RawConnection(proxy)) {
            connection.write(signed.head()).read().expect(100);
            connection.write(signed.body()).read().expect(200);
        }

        bucket.expect("k", BYTES);
    }

    @Test
    void pushAndMirrorWork() throws IOException {
        var copy = new IsolatedBucket(IsolatedBucket.SERVER, bucket.name() + "-copy");

        bucket.push(Files.write(directory.resolve("large"), BYTES), "")
                .with("--endpoint", proxy)
                .output();
        bucket.command("mirror", "--endpoint", proxy, "s3://" + bucket.name(), proxy + "/" + copy.name())
                .output();

        copy.expect("large", BYTES);
    }
}
