package org.onefold.engine.internal.base.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultyDiskTest extends DiskContract {
    FaultyDiskTest() {
        super(new FaultyDisk());
    }

    @Test
    void aPowerCutKeepsOnlyWhatWasSynced(@TempDir Path after) throws IOException {
        try (AppendableFile out = disk.create(file)) {
            out.append(new byte[] {1});
            out.sync();
            disk.syncDirectory(directory);
            out.append(new byte[] {2});
        }
        try (AppendableFile unnamed = disk.create(directory.resolve("unnamed"))) {
            unnamed.sync();
        }

        ((FaultyDisk) disk).copyWhatIsDurable(directory, after);

        assertThat(disk.list(after)).containsExactly(after.resolve("file"));
        assertThat(after.resolve("file")).hasBinaryContent(new byte[] {1});
    }
}
