package org.onefold.engine.internal.base.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.codec.compress.Compression;

class DiskReserveTest {
    @Test
    void theReserveTakesSpaceEvenOnACompressingFileSystem(@TempDir Path directory) throws IOException {
        int bytes = 1_500_000;
        assertThat(new DiskReserve(Disk.local(), List.of(directory), bytes).isReleased())
                .isFalse();

        byte[] reserve = Files.readAllBytes(DiskReserve.file(directory));
        try (var compression = new Compression()) {
            assertThat(compression.compress(Slice.of(reserve)).length()).isGreaterThanOrEqualTo(bytes);
        }
    }
}
