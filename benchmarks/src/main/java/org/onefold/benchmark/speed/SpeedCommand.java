package org.onefold.benchmark.speed;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.onefold.benchmark.client.SignedClient;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.onefold.BenchmarkStore;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.peer.LocalCeph;
import org.onefold.benchmark.peer.S3Proxy;
import org.onefold.benchmark.process.BenchmarkException;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.series.SeriesOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code benchmark speed}. */
@Command(
        name = "speed",
        sortOptions = false,
        description =
                "Runs one workload against Onefold and other S3 servers in turn, and prints the medians. Each server gets about 1.2 GB a round.")
public final class SpeedCommand implements Callable<Integer> {
    private static final int WARM_UP_ROUNDS = 2;

    @Mixin
    SeriesOptions seriesOptions = new SeriesOptions();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "The number of measured rounds, after two warm-up rounds (default: 5).")
    int rounds = 5;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "How long to send small requests to each server before the rounds (default: 90).")
    int warmUpSeconds = 90;

    @Option(names = "--ceph", description = "Starts Ceph's gateway as a peer, with bin/local-ceph.")
    boolean ceph;

    @Option(names = "--s3proxy", paramLabel = "JAR", description = "Starts this S3Proxy as a peer.")
    @Nullable
    Path s3proxy;

    @Option(names = "--s3proxy-java", paramLabel = "FILE", description = "The java to run it with (default: this one).")
    Path s3proxyJava = Path.of(System.getProperty("java.home"), "bin", "java");

    @Option(
            names = "--endpoint",
            paramLabel = "URL",
            description =
                    "Any other S3 server, with the key in AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY. A bucket is left on it.")
    List<URI> endpoints = new ArrayList<>();

    @Option(names = "--race", description = "Instead, stores and restores the series with Onefold, borg and restic.")
    boolean race;

    @Override
    public Integer call() throws IOException {
        try (ScratchDirectory scratch = seriesOptions.scratch("speed")) {
            if (race) {
                for (Series series : seriesOptions.find()) {
                    System.out.println(new BackupToolComparison(series, scratch.path())
                            .run(rounds)
                            .render());
                }
            } else {
                compare(scratch.path());
            }
        }
        return CommandLine.ExitCode.OK;
    }

    private void compare(Path scratch) throws IOException {
        try (OnefoldServer onefold = BenchmarkStore.in(scratch, "onefold", Checkout.JAR, Map.of())
                        .start();
                LocalCeph gateway = ceph ? LocalCeph.start(scratch) : null;
                S3Proxy proxy = s3proxy == null ? null : S3Proxy.start(s3proxyJava, s3proxy, scratch)) {
            List<ServerUnderTest> all =
                    new ArrayList<>(List.of(new ServerUnderTest("Onefold", onefold.client(), onefold.process())));
            if (gateway != null) {
                all.add(new ServerUnderTest("Ceph", gateway.client(), gateway.process()));
            }
            if (proxy != null) {
                all.add(new ServerUnderTest("S3Proxy", proxy.client(), proxy.process()));
            }
            for (URI endpoint : endpoints) {
                all.add(new ServerUnderTest(
                        endpoint.getAuthority(),
                        new SignedClient(endpoint, variable("AWS_ACCESS_KEY_ID"), variable("AWS_SECRET_ACCESS_KEY")),
                        null));
            }

            var workload = new Workload();
            var passes = new HashCosts();
            for (ServerUnderTest server : all) {
                System.err.println("warming up " + server.name);
                Workload.warmUp(server, Duration.ofSeconds(warmUpSeconds));
            }
            for (int round = -WARM_UP_ROUNDS; round < rounds; round++) {
                System.err.println(round < 0 ? "warming up" : "round " + (round + 1));
                workload.nextRound();
                passes.measure(all.get(0));
                for (ServerUnderTest server : all) {
                    workload.run(server);
                    if (round < 0) {
                        server.clearResults();
                    }
                }
                if (round >= 0) {
                    all.get(0).record("the disk, synced, MB/s", workload.writeSynced(scratch.resolve("synced")) / 1e6);
                }
            }
            BusyLatency.measure(onefold, all.get(0), workload);
            System.out.print(ServerUnderTest.table(all).render());
        }
    }

    private static String variable(String name) throws BenchmarkException {
        return Optional.ofNullable(System.getenv(name))
                .orElseThrow(() -> new BenchmarkException("--endpoint needs " + name));
    }
}
