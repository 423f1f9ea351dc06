package org.onefold.cluster;

import static org.onefold.engine.Concurrently.until;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.Concurrently;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.Samples;
import org.onefold.engine.StoreFixture;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.OutcomeUnknownException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.catalog.lmdb.LmdbCatalog;
import org.onefold.engine.internal.layout.StorageTarget;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.Thoroughness;

/**
 * Gives each test an in-process cluster. The nodes share one LMDB catalog and one directory of packs, and method calls
 * replace the network.
 */
abstract class LocalCluster {
    /** Short, so that rounds are quick. A test that waits for an expulsion gives that node the minimum lease. */
    static final Duration LEASE = Duration.ofSeconds(4);

    final List<Node> nodes = new CopyOnWriteArrayList<>();
    final Map<String, byte[]> targetFiles = new ConcurrentHashMap<>();
    Path root;
    Catalog catalog;

    /** Lets a test alter each response in transit. */
    volatile UnaryOperator<byte[]> responseFilter = UnaryOperator.identity();

    Consumer<EngineOptions> settings = options -> {};

    @BeforeEach
    void openCatalog(@TempDir Path temporary) {
        root = temporary;
        catalog = LmdbCatalog.openUnsynced(root.resolve("catalog.mdb"));
    }

    @AfterEach
    void stopAll() {
        nodes.forEach(Node::stop);
        catalog.close();
    }

    Node start() {
        return start("node-" + nodes.size(), LEASE);
    }

    Node start(String name, Duration lease) {
        var node = new Node(name, lease);
        nodes.add(node);
        Cluster.of(node.engine).orElseThrow().announce(() -> name);
        return node;
    }

    /** Waits until each node knows all the others and has indexed its bins. */
    List<Engine> awaitStable() {
        List<Engine> engines = nodes.stream()
                .filter(node -> !node.frozen)
                .map(node -> node.engine)
                .toList();
        until(() -> engines.stream()
                .map(engine -> Cluster.of(engine).orElseThrow())
                .allMatch(cluster -> cluster.nodes().size() == engines.size()
                        && cluster.nodes().stream().allMatch(node -> node.bins() > 0)
                        && cluster.isIndexComplete()));
        return engines;
    }

    List<Engine> start(int count) {
        IntStream.range(0, count).forEach(each -> start());
        return awaitStable();
    }

    static ReclaimReport reclaim(Engine engine) {
        return engine.upkeep().reclaim(Thoroughness.THOROUGH, Progress.UNWATCHED);
    }

    long packBytes() {
        return Disk.local().size(root.resolve("packs"));
    }

    long rows(Table table) {
        var count = new AtomicLong();
        TableScan.forEach(catalog, table, row -> count.incrementAndGet());
        return count.get();
    }

    ClusterOptions clusterOptions(Catalog view) {
        return new ClusterOptions(() -> view, (lock, scratch) -> new SharedTarget(), this::call).capacityBytes(1);
    }

    private CompletableFuture<byte[]> call(String address, byte[] header, Slice body) {
        byte[] request = Samples.concat(header, body.copy());
        return Concurrently.start(() -> {
            try {
                Node node = nodes.stream()
                        .filter(each -> each.name.equals(address))
                        .findAny()
                        .orElseThrow();
                return responseFilter.apply(Cluster.of(node.engine)
                        .orElseThrow()
                        .handleRequest(new ByteArrayInputStream(request))
                        .orElseThrow());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** A node, together with its own view of the catalog. */
    final class Node extends CatalogView {
        final String name;
        final Engine engine;

        Node(String name, Duration lease) {
            super(catalog);
            this.name = name;
            var options = new EngineOptions(root.resolve(name)).meanSegmentBytes(StoreFixture.MEAN_BYTES);
            clusterOptions(this).lease(lease).applyTo(options);
            options.packBytes(256 << 10);
            settings.accept(options);
            engine = Engine.open(options);
        }

        void stop() {
            frozen = false;
            nodes.remove(this);
            engine.close();
        }
    }

    /** One node's view of the shared catalog, with fault injection. Closing it leaves the shared catalog open. */
    static class CatalogView implements Catalog {
        private final Catalog shared;

        /** While set, every call blocks, as if the process were paused. */
        volatile boolean frozen;

        /** The next commit of an upload or a job takes effect, but its outcome is reported as unknown. */
        volatile boolean losesNextCommitResponse;
        /** While set, commits fail as if the packs were unreachable. */
        volatile boolean failsCommits;

        volatile Runnable beforeWrite = () -> {};

        CatalogView(Catalog shared) {
            this.shared = shared;
        }

        @Override
        public <T> T read(Function<CatalogReader, T> work) {
            until(() -> !frozen);
            return shared.read(work);
        }

        @Override
        public <T> T write(Function<CatalogWriter, T> work) {
            until(() -> !frozen);
            beforeWrite.run();
            boolean isCommit = Thread.currentThread().getName().contains("committer");
            if (failsCommits && isCommit) {
                throw new UnavailableException("the packs", "the connection was lost", null);
            }
            T result = shared.write(work);
            if (losesNextCommitResponse && isCommit) {
                losesNextCommitResponse = false;
                throw new OutcomeUnknownException("the catalog", new IOException("the connection was lost"));
            }
            return result;
        }

        @Override
        public void close() {}
    }

    private final class SharedTarget implements StorageTarget {
        @Override
        public String name() {
            return "the storage target";
        }

        @Override
        public PackStore packs() {
            return PackStore.inDirectory(Disk.local(), root.resolve("packs"));
        }

        @Override
        public PackStore logs() {
            throw new AssertionError("a cluster has no journal");
        }

        @Override
        public PackStore snapshots() {
            return logs();
        }

        @Override
        public boolean exists(String file) {
            return targetFiles.containsKey(file);
        }

        @Override
        public byte[] read(String file, int maxBytes) {
            return targetFiles.get(file);
        }

        @Override
        public void replace(String file, byte[] content) {
            targetFiles.put(file, content);
        }

        @Override
        public Optional<String> moveAside(String name) {
            throw new AssertionError("a cluster is not repaired");
        }

        @Override
        public void close() {}
    }
}
