package org.onefold.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onefold.cluster.member.MemberList;
import org.onefold.engine.Concurrently;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.NamedContents;
import org.onefold.engine.NewerFormatTest;
import org.onefold.engine.Samples;
import org.onefold.engine.StoreFixture;
import org.onefold.engine.WriteOptions;
import org.onefold.engine.fault.FormatTooNewException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.catalog.lmdb.LmdbCatalog;
import org.onefold.engine.job.Progress;
import org.onefold.engine.key.MasterKey;

class ClusterStartTest extends LocalCluster {
    private static final byte[] BYTES = Samples.random(1, 300_000);

    private void assertRefused(String why) {
        assertThatThrownBy(this::start).isInstanceOf(StoreException.class).hasMessageContaining(why);
    }

    private void fillAndStop() {
        Node node = start();
        NamedContents.put(node.engine, "kept", BYTES);
        node.stop();
    }

    @Test
    void nodesThatStartAtOnceMakeOneStore() {
        Concurrently.run(3, number -> start("node " + number, LEASE));

        NamedContents.put(awaitStable().get(0), "k", BYTES);

        assertThat(nodes)
                .allSatisfy(
                        node -> assertThat(NamedContents.read(node.engine, "k")).isEqualTo(BYTES));
    }

    @Test
    void anEmptyCatalogIsNotTakenForAnEmptyStore() {
        fillAndStop();
        catalog.close();
        catalog = LmdbCatalog.openUnsynced(root.resolve("another.mdb"));

        assertRefused("holds a store, and the catalog does not");
    }

    @Test
    void aCatalogFromBeforeTheNewestPackIsRefused() {
        fillAndStop();
        TableScan.deleteAll(catalog, EngineTables.SEQUENCES);

        assertRefused("the catalog is older than");
    }

    @Test
    void aCatalogOfANewerFormatIsRefusedBeforeTheNodeJoins() {
        fillAndStop();
        NewerFormatTest.raiseDescriptor(catalog);

        assertThatThrownBy(this::start).isInstanceOf(FormatTooNewException.class);
        assertThat(catalog.read(MemberList::read)).isEqualTo(new MemberList(List.of(), 1));
    }

    @Test
    void aDifferentStorageTargetIsRefused() throws IOException {
        fillAndStop();
        targetFiles.clear();
        StoreFixture.deleteTree(root.resolve("packs"));

        assertRefused("not where this store keeps its packs");
    }

    @Test
    void nodeAndStandaloneDataDirectoriesAreNotInterchangeable() {
        start("of a node", LEASE).stop();
        Engine.open(new EngineOptions(root.resolve("node-0"))).close();

        assertRefused("is a store of its own");
        assertThatThrownBy(() -> Engine.open(new EngineOptions(root.resolve("of a node"))))
                .hasMessageContaining("belongs to a cluster");
    }

    @Test
    void anEncryptedClusterNeedsItsKey() {
        MasterKey key = new MasterKey(Samples.random(1, 32));
        MasterKey later = new MasterKey(Samples.random(2, 32));
        settings = options -> options.masterKey(key);
        fillAndStop();
        start().engine.changeMasterKey(later);

        assertRefused("the key is not the one");
        settings = options -> options.masterKey(later);
        assertThat(NamedContents.read(start().engine, "kept")).isEqualTo(BYTES);
    }

    private void migrate(Engine store, EngineOptions options) {
        Migration.run(store, options, clusterOptions(new CatalogView(catalog)), Progress.UNWATCHED);
    }

    @Test
    void aSecondMigrationWithANewCatalogLeavesTheClustersPacksAlone() {
        var options = new EngineOptions(root.resolve("single")).meanSegmentBytes(StoreFixture.MEAN_BYTES);
        try (Engine store = Engine.open(options)) {
            migrate(store, options);
            fillAndStop();
            catalog.close();
            catalog = LmdbCatalog.openUnsynced(root.resolve("another.mdb"));

            assertThatThrownBy(() -> migrate(store, options)).hasMessageContaining("must be empty");
        }
    }

    @Test
    void aMigrationUsesTheUndamagedOfTwoCopies() throws IOException {
        var options = new EngineOptions(root.resolve("single"))
                .meanSegmentBytes(StoreFixture.MEAN_BYTES)
                .copyTo(root.resolve("copy"));
        try (Engine store = Engine.open(options)) {
            NamedContents.put(store, "raw", BYTES, WriteOptions.RAW);
            StoreFixture.flip(
                    StoreFixture.files(root.resolve("single"), ".pack").get(0), 1000);
            migrate(store, options);
        }

        assertThat(NamedContents.read(start().engine, "raw")).isEqualTo(BYTES);
    }

    @Test
    void anInterruptedMigrationBlocksNodesAndARerunCopiesEverything() {
        var options = new EngineOptions(root.resolve("single")).meanSegmentBytes(StoreFixture.MEAN_BYTES);
        Map<String, ByteBuffer> contents;
        try (Engine store = Engine.open(options)) {
            IntStream.range(0, 8)
                    .forEach(number ->
                            NamedContents.put(store, "k" + number, Samples.random(number, 5000 << number % 6)));
            NamedContents.put(store, "part 1", Samples.flipped(NamedContents.read(store, "k5"), 9000));
            NamedContents.put(store, "raw", BYTES, WriteOptions.RAW);
            contents = NamedContents.readAll(store);
            Progress stopping = new Progress() {
                @Override
                public void begin(String stage, long totalBytes) {}

                @Override
                public void advance(long bytes) {
                    if (rows(EngineTables.REFERENCES) > 0) {
                        throw new CancellationException();
                    }
                }
            };
            assertThatThrownBy(() -> Migration.run(store, options, clusterOptions(new CatalogView(catalog)), stopping))
                    .isInstanceOf(CancellationException.class);
            assertRefused("finish the migration");
            NamedContents.remove(store, "k0");
            contents = new HashMap<>(contents);
            contents.remove("k0");

            migrate(store, options);
            assertThatThrownBy(() -> migrate(store, options)).hasMessageContaining("already holds a cluster");
        }
        List<Engine> engines = start(3);
        reclaim(engines.get(0));
        long migrated = packBytes();

        assertThat(NamedContents.readAll(engines.get(1))).isEqualTo(contents);
        IntStream.range(1, 8)
                .forEach(number -> NamedContents.put(
                        engines.get(number % 3), "again" + number, Samples.random(number, 5000 << number % 6)));
        assertThat(packBytes()).isEqualTo(migrated);
    }
}
