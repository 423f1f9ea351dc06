package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.RunningProgram;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;

class RepairIT {
    @TempDir
    Path directory;

    @Test
    void serveRefusesALostCatalogAndRepairBringsEverythingBack() throws IOException {
        StoreCommands store = StoreCommands.in(directory);
        SampleData contents;
        try (ServerProcess server = store.serve()) {
            contents = new SampleData(server);
            Program.Outcome whileServed = store.repair().run();
            assertThat(whileServed.exitCode()).isEqualTo(1);
            assertThat(whileServed.errors()).hasLineCount(1).contains("in use");
        }
        Map<Path, String> packs = store.packs().digests();
        Path lmdb = directory.resolve("lmdb");
        try (var catalog = new RandomAccessFile(lmdb.resolve("catalog.mdb").toFile(), "rw")) {
            catalog.setLength(catalog.length() / 2);
            expectRefusal(store);
            catalog.setLength(0);
            expectRefusal(store);
        }
        StoreCommands.lose(lmdb);
        expectRefusal(store);
        Files.createDirectories(lmdb);
        expectRefusal(store);
        assertThat(store.packs().digests()).as("the packs after the refusals").isEqualTo(packs);

        StoreCommands.lose(lmdb);
        store.repair().output();
        try (ServerProcess server = store.serve()) {
            contents.expectOn(server);
        }
        assertThat(store.check().output()).contains("No damage.");
    }

    @Test
    void repairKeepsTheTruncatedCatalogThatItReplaces() throws IOException {
        StoreCommands store = StoreCommands.in(directory);
        SampleData contents;
        try (ServerProcess server = store.serve()) {
            contents = new SampleData(server);
        }
        Path catalog = directory.resolve("lmdb/catalog.mdb");
        byte[] rest = Arrays.copyOf(Files.readAllBytes(catalog), 10_000);
        Files.write(catalog, rest);

        assertThat(store.repair().output()).contains("lmdb.before-repair-1");
        assertThat(directory.resolve("lmdb.before-repair-1/catalog.mdb")).hasBinaryContent(rest);
        try (ServerProcess server = store.serve()) {
            contents.expectOn(server);
        }
    }

    @Test
    void theSecondCopyBringsBackAWholeDataDirectory() throws IOException {
        StoreCommands store = StoreCommands.in(directory.resolve("data")).copiedTo(directory.resolve("copy"));
        SampleData contents;
        try (ServerProcess server = store.serve()) {
            contents = new SampleData(server);
        }
        StoreCommands.lose(store.data());
        assertThat(expectRefusal(store)).contains("--copy-to " + store.copy().orElseThrow());

        store.repair().output();
        StoreCommands.lose(store.copy().orElseThrow());
        try (ServerProcess server = StoreCommands.in(store.data()).serve()) {
            contents.expectOn(server);
        }
    }

    private static String expectRefusal(StoreCommands store) {
        try (RunningProgram serve = store.serveCommand().start()) {
            Threads.until(
                    "it refuses or serves",
                    () -> !serve.isAlive() || !serve.output().isEmpty());
            assertThat(serve.output()).isEmpty();
            assertThat(serve.await().exitCode()).isEqualTo(1);
            assertThat(serve.errors()).hasLineCount(1).contains("onefold repair --data " + store.data());
            return serve.errors();
        }
    }
}
