package org.onefold.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.JournalGapException;
import org.onefold.engine.internal.base.disk.Disk;

class RepairTest extends StoreFixture {
    private static final Table SETTINGS = new Table(1);

    private final byte[] content = Samples.text(1, 50_000);

    @Test
    void bringsBackReferencesReleasesAndTheProgramsOwnRows() throws IOException {
        Manifest kept = put(content);
        Manifest released = put(Samples.random(2, 50_000));
        set("a", 10);
        release(ALICE, released);
        reclaim();
        closeEngine();
        set("b", 20);
        engine().commit(transaction -> {
            transaction.catalog().delete(SETTINGS, "a".getBytes(UTF_8));
            return true;
        });
        closeEngine();
        deleteTree(directory.resolve("lmdb"));
        assertThatThrownBy(this::engine).isInstanceOf(DamagedException.class);

        Repair.run(options, false);

        assertContent(kept, content);
        assertThat(engine().census().store().objects()).isOne();
        assertThat(get("a")).isNull();
        assertThat(get("b")).hasSize(20);
        assertThat(segmentsAddedBy(content)).isZero();
    }

    @Test
    void keepsWhatItReplaces() throws IOException {
        Manifest manifest = put(content);
        closeEngine();
        Files.write(catalogFile(), content);
        flip(directory.resolve("store"), 20);

        Repair.Report report = Repair.run(options, false);

        assertContent(manifest, content);
        assertThat(report.setAside()).hasSize(2).allMatch(name -> Files.exists(Path.of(name)));
        assertThat(directory.resolve("lmdb.before-repair-1/catalog.mdb")).hasBinaryContent(content);
    }

    @Test
    void theJournalStaysBounded() throws IOException {
        for (int round = 0; round < 400; round++) {
            set("key " + round % 4, 50_000 + round);
        }
        closeEngine();

        assertThat(Disk.local().size(directory.resolve("journal"))).isLessThan(6 << 20);
        deleteTree(directory.resolve("lmdb"));
        Repair.run(options, false);
        assertThat(get("key 3")).hasSize(50_399);
    }

    @Test
    void aCatalogFromABackupIsBroughtForwardOrRefused() throws IOException {
        Manifest first = put(content);
        closeEngine();
        byte[] backup = Files.readAllBytes(catalogFile());
        Manifest second = put(Samples.random(2, 50_000));
        closeEngine();

        Files.write(catalogFile(), backup);
        assertContent(second, Samples.random(2, 50_000));

        release(ALICE, first);
        reclaim();
        closeEngine();
        Files.write(catalogFile(), backup);
        assertThatThrownBy(this::engine).isInstanceOf(DamagedException.class);
    }

    @Test
    void aLostJournalIsRewritten() throws IOException {
        Manifest manifest = put(content);
        closeEngine();
        deleteTree(directory.resolve("journal"));
        engine();
        closeEngine();
        deleteTree(directory.resolve("lmdb"));

        Repair.run(options, false);

        assertContent(manifest, content);
    }

    @Test
    void aJournalGapNeedsAcceptLossAndThenMovedSegmentsAreFoundInThePacks() throws IOException {
        // Make the snapshot so large that the second reclaim below does not take a new one.
        set("ballast", 500_000);
        release(ALICE, put(new byte[1]));
        reclaim();
        Manifest early = put(content);
        release(ALICE, put(Samples.random(2, 200_000)));
        Path log = files(directory, ".log").get(files(directory, ".log").size() - 1);
        long gap = Files.size(log) + 10;
        set("lost", 10);
        assertThat(reclaim().compactedPacks()).isOne();
        closeEngine();
        flip(log, gap);
        deleteTree(directory.resolve("lmdb"));

        assertThatThrownBy(() -> Repair.run(options, false)).isInstanceOf(JournalGapException.class);
        assertThat(Repair.run(options, true).loss()).isPresent();

        assertContent(early, content);
        assertThat(get("lost")).isNull();
        assertThat(files(directory.resolve("journal.before-repair-1"), ".log")).isNotEmpty();
        assertThat(segmentsAddedBy(Samples.random(3, 20_000))).isPositive();
    }

    @Test
    void makesNoStoreWhereThereWasNone() {
        assertThatThrownBy(() -> Repair.run(options, false)).hasMessageContaining("no journal");
        assertThat(directory).doesNotExist();
    }

    private void set(String key, int bytes) {
        engine().commit(transaction -> {
            transaction.catalog().put(SETTINGS, key.getBytes(UTF_8), Samples.random(bytes, bytes));
            return true;
        });
    }

    private byte[] get(String key) {
        return engine().read(snapshot -> snapshot.catalog().get(SETTINGS, key.getBytes(UTF_8)));
    }
}
