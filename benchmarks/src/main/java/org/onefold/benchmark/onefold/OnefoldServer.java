package org.onefold.benchmark.onefold;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.onefold.benchmark.client.SignedClient;
import org.onefold.benchmark.process.ChildProcess;
import org.onefold.benchmark.process.Invocation;

/** Runs {@code onefold serve} with default settings, on free loopback ports and with a temporary root key. */
public final class OnefoldServer implements AutoCloseable {
    private static final String ACCESS_KEY = "benchmark";

    private final ChildProcess process;
    private final AwsCli aws;
    private final AdminApiClient admin;

    private final SignedClient client;

    private OnefoldServer(ChildProcess process, AwsCli aws, AdminApiClient admin, SignedClient client) {
        this.client = client;
        this.process = process;
        this.aws = aws;
        this.admin = admin;
    }

    /**
     * Returns once the server is ready. Its log is {@code onefold.log} in the scratch directory.
     *
     * @param variables the settings that differ from the defaults
     */
    public static OnefoldServer start(
            Path jar, Path data, Path scratch, String secretKey, Map<String, String> variables) throws IOException {
        int port;
        int adminPort;
        try (ServerSocket first = ChildProcess.freePort();
                ServerSocket second = ChildProcess.freePort()) {
            port = first.getLocalPort();
            adminPort = second.getLocalPort();
        }
        Invocation serve = program(jar)
                .with("serve", "--data", data, "--port", port, "--admin-port", adminPort)
                .variable("ONEFOLD_ACCESS_KEY", ACCESS_KEY)
                .variable("ONEFOLD_SECRET_KEY", secretKey);
        for (Map.Entry<String, String> variable : variables.entrySet()) {
            serve = serve.variable(variable.getKey(), variable.getValue());
        }
        ChildProcess process = serve.start("Onefold", scratch.resolve("onefold.log"))
                .awaitReady(() -> PlainGet.discard(loopback(adminPort).resolve("/health")));
        return new OnefoldServer(
                process,
                new AwsCli(loopback(port), ACCESS_KEY, secretKey),
                new AdminApiClient(loopback(adminPort), ACCESS_KEY, secretKey),
                new SignedClient(loopback(port), ACCESS_KEY, secretKey));
    }

    /** Returns a command that runs the jar on this JDK, ignoring the user's Onefold settings. */
    public static Invocation program(Path jar) {
        return new Invocation(Path.of(System.getProperty("java.home"), "bin", "java"))
                .with("-jar", jar)
                .withoutVariables("ONEFOLD_");
    }

    public ChildProcess process() {
        return process;
    }

    public AwsCli aws() {
        return aws;
    }

    public SignedClient client() {
        return client;
    }

    public AdminApiClient admin() {
        return admin;
    }

    /** Stops the server cleanly, by SIGTERM. */
    @Override
    public void close() throws IOException {
        process.close();
    }

    private static URI loopback(int port) {
        return URI.create("http://127.0.0.1:" + port);
    }
}
