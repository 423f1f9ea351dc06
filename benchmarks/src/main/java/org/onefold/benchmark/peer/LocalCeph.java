package org.onefold.benchmark.peer;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.onefold.benchmark.client.SignedClient;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.process.ChildProcess;
import org.onefold.benchmark.process.Invocation;

/** A Ceph started by {@code bin/local-ceph}. */
public record LocalCeph(ChildProcess process, URI endpoint) implements AutoCloseable {
    public static final String ACCESS_KEY = "onefold";
    public static final String SECRET_KEY = "onefold-secret";

    /** Starts Ceph with its data below {@code scratch}. */
    public static LocalCeph start(Path scratch) throws IOException {
        Path endpoint = scratch.resolve("ceph/endpoint");
        ChildProcess process = new Invocation(Checkout.ROOT.resolve("bin/local-ceph"))
                .with(scratch.resolve("ceph"))
                .start("Ceph", scratch.resolve("ceph.log"))
                .awaitReady(() -> Files.size(endpoint));
        return new LocalCeph(process, URI.create(Files.readString(endpoint).strip()));
    }

    public SignedClient client() {
        return new SignedClient(endpoint, ACCESS_KEY, SECRET_KEY);
    }

    @Override
    public void close() throws IOException {
        process.close();
    }
}
