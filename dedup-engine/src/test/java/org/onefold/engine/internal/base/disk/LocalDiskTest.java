package org.onefold.engine.internal.base.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;

class LocalDiskTest extends DiskContract {
    LocalDiskTest() {
        super(Disk.local());
    }

    @Test
    void whatItCreatesIsForTheOwnerAlone() throws IOException {
        disk.replace(file, new byte[1]);
        disk.createDirectory(directory.resolve("sub"));

        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(Files.getPosixFilePermissions(directory.resolve("sub")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }
}
