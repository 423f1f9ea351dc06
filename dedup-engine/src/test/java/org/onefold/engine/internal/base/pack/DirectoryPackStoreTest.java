package org.onefold.engine.internal.base.pack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.internal.base.disk.Disk;

class DirectoryPackStoreTest extends PackStoreContract {
    @TempDir
    Path directory;

    @Override
    protected PackStore open() {
        return PackStore.inDirectory(Disk.local(), directory.resolve("packs"));
    }

    @Test
    void otherFilesAreNotPacks() throws IOException {
        Files.createFile(directory.resolve("packs/README"));
        Files.createFile(Files.createDirectory(directory.resolve("packs/0000")).resolve("0000000000000001.pack.bak"));

        try (PackStore packs = open()) {
            assertThat(packs.list()).isEmpty();
        }
    }
}
