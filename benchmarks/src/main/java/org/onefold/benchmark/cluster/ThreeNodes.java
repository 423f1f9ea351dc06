package org.onefold.benchmark.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.file.FileTree;
import org.onefold.benchmark.onefold.AdminApiClient;
import org.onefold.benchmark.onefold.OnefoldServer;
import org.onefold.benchmark.peer.LocalCeph;
import org.onefold.benchmark.peer.PrivatePostgres;

/** A new cluster, with a database and a bucket of its own. */
final class ThreeNodes implements AutoCloseable {
    static final int COUNT = 3;
    /** Nodes learn about each other and about each other's loads with each heartbeat. */
    private static final Duration TWO_HEARTBEATS = Duration.ofMillis(2500);

    private final Path directory;
    private final String name;
    private final LocalCeph ceph;
    private final PrivatePostgres postgres;
    private final List<OnefoldServer> nodes = new ArrayList<>();

    ThreeNodes(Path scratch, String name, LocalCeph ceph, PrivatePostgres postgres) {
        this.directory = scratch.resolve(name + "-nodes");
        this.name = name;
        this.ceph = ceph;
        this.postgres = postgres;
    }

    Path directory() {
        return directory;
    }

    List<OnefoldServer> start() throws IOException {
        postgres.execute("CREATE DATABASE " + name);
        ceph.client().put("/" + name, new byte[0]);
        Map<String, String> variables = Map.of(
                "ONEFOLD_CATALOG",
                postgres.jdbcUrl(name),
                "ONEFOLD_PACKS",
                ceph.endpoint() + "/" + name,
                "ONEFOLD_PACKS_ACCESS_KEY",
                LocalCeph.ACCESS_KEY,
                "ONEFOLD_PACKS_SECRET_KEY",
                LocalCeph.SECRET_KEY,
                "ONEFOLD_NODE_PORT",
                "0");
        String secretKey = UUID.randomUUID().toString();
        while (nodes.size() < COUNT) {
            Path own = Files.createDirectories(directory.resolve("node-" + nodes.size()));
            nodes.add(OnefoldServer.start(Checkout.JAR, own.resolve("data"), own, secretKey, variables));
        }
        LockSupport.parkNanos(TWO_HEARTBEATS.toNanos());
        return List.copyOf(nodes);
    }

    Size stopAndMeasure() throws IOException {
        LockSupport.parkNanos(TWO_HEARTBEATS.toNanos());
        AdminApiClient admin = nodes.get(0).admin();
        LongSummaryStatistics shardSizes = admin.send("GET", "nodes", "")
                .valueStream()
                .mapToLong(node -> node.path("segments").asLong())
                .summaryStatistics();
        JsonNode stats = admin.send("GET", "stats", "");
        close();
        long indexBytes = 0;
        for (int node = 0; node < COUNT; node++) {
            indexBytes += FileTree.bytes(directory.resolve("node-" + node + "/data/lmdb"));
        }
        return new Size(
                stats.path("storedBytes").asLong()
                        + stats.path("reclaimableBytes").asLong(),
                Long.parseLong(postgres.query(
                        name,
                        "SELECT pg_total_relation_size('onefold_rows') + pg_total_relation_size('onefold_receipts')")),
                indexBytes,
                shardSizes.getMax() / shardSizes.getAverage());
    }

    @Override
    public void close() throws IOException {
        while (!nodes.isEmpty()) {
            nodes.remove(0).close();
        }
    }

    /** The sizes of a cluster. {@code skew} is the segment count of the fullest node divided by the mean. */
    record Size(long packBytes, long catalogBytes, long indexBytes, double skew) {
        long bytes() {
            return packBytes + catalogBytes + indexBytes;
        }
    }
}
