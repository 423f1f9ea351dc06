package org.onefold.benchmark.peer;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.onefold.benchmark.client.SignedClient;
import org.onefold.benchmark.process.ChildProcess;
import org.onefold.benchmark.process.Invocation;

/** S3Proxy on its file system back end, which does not sync. */
public record S3Proxy(ChildProcess process, SignedClient client) implements AutoCloseable {
    private static final String ACCESS_KEY = "benchmark";

    public static S3Proxy start(Path java, Path jar, Path scratch) throws IOException {
        Path directory = Files.createDirectory(scratch.resolve("s3proxy"));
        String secretKey = UUID.randomUUID().toString();
        URI endpoint;
        try (ServerSocket free = ChildProcess.freePort()) {
            endpoint = URI.create("http://127.0.0.1:" + free.getLocalPort());
        }
        Path settings = Files.write(
                scratch.resolve("s3proxy.properties"),
                List.of(
                        "s3proxy.endpoint=" + endpoint,
                        "s3proxy.authorization=aws-v2-or-v4",
                        "s3proxy.identity=" + ACCESS_KEY,
                        "s3proxy.credential=" + secretKey,
                        "jclouds.provider=filesystem",
                        "jclouds.filesystem.basedir=" + directory));
        var client = new SignedClient(endpoint, ACCESS_KEY, secretKey);
        return new S3Proxy(
                new Invocation(java)
                        .with("-jar", jar, "--properties", settings)
                        .start("S3Proxy", scratch.resolve("s3proxy.log"))
                        .awaitReady(() -> client.get("/")),
                client);
    }

    @Override
    public void close() throws IOException {
        process.close();
    }
}
