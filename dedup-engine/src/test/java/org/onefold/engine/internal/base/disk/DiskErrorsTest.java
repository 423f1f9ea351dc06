package org.onefold.engine.internal.base.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;

class DiskErrorsTest {
    private static final Path FILE = Path.of("packs/1.pack");

    /** The JDK reports it in these two ways, depending on the class that opens the file. */
    @Test
    void runningOutOfFileDescriptorsIsATemporaryOutage() {
        for (IOException cause : List.of(
                new FileSystemException(FILE.toString(), null, "Too many open files"),
                new FileNotFoundException(FILE + " (Too many open files)"))) {
            assertThat(DiskErrors.of("open", FILE, cause)).isInstanceOf(UnavailableException.class);
        }
    }

    @Test
    void anIoErrorIsNeitherAnOutageNorKnownDamage() {
        assertThat(DiskErrors.of("read", FILE, new IOException("Input/output error")))
                .isExactlyInstanceOf(StoreException.class);
    }
}
