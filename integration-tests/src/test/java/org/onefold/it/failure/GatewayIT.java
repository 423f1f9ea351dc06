package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.cluster.rig.Ceph;
import org.onefold.cluster.rig.FaultyTcpProxy;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;

/** {@code serve --packs} in front of Ceph. {@code -Donefold.kills} sets the rounds of {@code kill -9}. */
class GatewayIT {
    private static final int ROUNDS = Integer.getInteger("onefold.kills", 1);

    private final Ceph ceph = Ceph.shared();
    private final FaultyTcpProxy relay = new FaultyTcpProxy(ceph.endpoint().getPort());
    private final String packs = "http://127.0.0.1:" + relay.port() + "/" + ceph.newBucket();

    @TempDir
    Path directory;

    @AfterEach
    void disconnect() {
        relay.close();
    }

    @Test
    void nothingAcknowledgedIsLostToKillsAndAWipedDisk() throws IOException {
        var load = new WriteLoad(new SplittableRandom(1));
        Path data = directory.resolve("data");
        for (int round = 1; round <= ROUNDS; round++) {
            try (ServerProcess server = serve(data)) {
                TestBucket bucket = round == 1 ? TestBucket.on(server).create() : TestBucket.on(server);
                load.verify(bucket);
                load.runAndKill(bucket);
                assertThat(server.process().errors()).doesNotContain("ERROR", "has not released");
            }
        }
        try (ServerProcess server = serve(data)) {
            load.verify(TestBucket.on(server));
            assertThat(server.process().errors()).isEmpty();
            Program.Outcome rival =
                    withPacks(Jar.serve(directory.resolve("rival"))).run();
            assertThat(rival.exitCode()).isEqualTo(1);
            assertThat(rival.errors()).contains(packs + " is in use");
            load.runAndKill(TestBucket.on(server));
        }

        StoreCommands.lose(data);
        Path fresh = directory.resolve("fresh");
        withPacks("repair", "--data", fresh).output();

        assertThat(withPacks("check", "--data", fresh).output()).contains("No damage.");
        try (ServerProcess server = serve(fresh)) {
            load.verify(TestBucket.on(server));
        }
        System.out.print(load.counters);
    }

    @Test
    void clientsGet503sWhileTheBucketIsUnavailableAndThenRecover() {
        byte[] old = Generated.bytes(1, 1 << 20);
        byte[] later = Generated.bytes(2, 1 << 20);
        try (ServerProcess server = serve(directory)) {
            TestBucket.on(server).create().put("old", old);
            stop(server);
        }
        try (ServerProcess server = serve(directory)) {
            TestBucket bucket = TestBucket.on(server);

            relay.goOffline();
            bucket.request("GET", "old").send().expect(503);
            bucket.request("PUT", "later").body(later).send().expect(503);
            bucket.request("DELETE", "old").send().expect(503);
            assertThat(bucket.keys()).containsExactly("old");
            assertThat(server.admin().get("/api/v1/stats").statusCode()).isEqualTo(503);
            assertThat(server.admin().get("/health").body()).contains("the bucket for packs is unavailable");

            relay.goOnline();
            Threads.until(
                    "it is healthy again", () -> server.admin().get("/health").statusCode() == 200);

            bucket.put("later", later);
            bucket.expectOnly(Map.of("old", old, "later", later));
            assertThat(new JobClient(server).scrub().get("damagedSegments").asInt())
                    .isZero();
            assertThat(server.process().errors())
                    .contains(packs + " is unavailable")
                    .doesNotContain(Ceph.SECRET_KEY);
        }
    }

    @Test
    void wrongKeysStopTheStartWithOneLine() {
        Program.Outcome start = withPacks(Jar.serve(directory))
                .environment("ONEFOLD_PACKS_SECRET_KEY", "mistaken")
                .run();

        assertThat(start.exitCode()).isEqualTo(1);
        assertThat(start.errors())
                .hasLineCount(1)
                .contains(packs, "SignatureDoesNotMatch")
                .doesNotContain("mistaken");
    }

    /** Stops the server cleanly, so that the next start reads no pack into its cache. */
    private static void stop(ServerProcess server) {
        server.process().terminate();
        assertThat(server.process().await().exitCode()).isZero();
    }

    private ServerProcess serve(Path data) {
        return new ServerProcess(withPacks(Jar.serve(data)).with("--reclaim-every", "off"));
    }

    private Program withPacks(Object... arguments) {
        return Jar.command(arguments)
                .with("--packs", packs)
                .environment("ONEFOLD_PACKS_ACCESS_KEY", Ceph.ACCESS_KEY)
                .environment("ONEFOLD_PACKS_SECRET_KEY", Ceph.SECRET_KEY);
    }
}
