package org.onefold.engine;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.FormatTooNewException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.FileKind;

class StartTest extends StoreFixture {
    private final byte[] content = Samples.random(1, 50_000);
    private Manifest manifest;
    private Path descriptor;

    @BeforeEach
    void createStore() {
        manifest = put(content);
        descriptor = directory.resolve("store");
        closeEngine();
    }

    @Test
    void aSecondEngineIsRefusedAndTheFirstGoesOn() {
        engine();

        for (int i = 0; i < 2; i++) {
            assertThatThrownBy(() -> Engine.open(options))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("in use");
        }
        assertContent(put(content), content);
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        Files.write(
                descriptor,
                new ByteSink()
                        .raw("ONEFOLDD".getBytes(US_ASCII))
                        .u32(FileKind.FORMAT_VERSION + 1)
                        .appendChecksum()
                        .toBytes());

        assertRefused(FormatTooNewException.class, descriptor);
    }

    @Test
    void aDamagedDescriptorIsRefused() throws IOException {
        Files.write(descriptor, Samples.flipped(Files.readAllBytes(descriptor), 11));

        assertRefused(DamagedException.class, descriptor);
    }

    @Test
    void aMissingDescriptorComesBackFromTheCatalog() throws IOException {
        byte[] before = Files.readAllBytes(descriptor);
        Files.delete(descriptor);

        assertContent(manifest, content);
        assertThat(descriptor).hasBinaryContent(before);
    }

    @Test
    void aMissingCatalogIsRefused() throws IOException {
        Files.delete(catalogFile());

        assertRefused(DamagedException.class, catalogFile());
        assertThat(catalogFile()).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 8192})
    void anEmptyOrTruncatedCatalogIsRefused(int length) throws IOException {
        Files.write(catalogFile(), Arrays.copyOf(Files.readAllBytes(catalogFile()), length));

        assertRefused(DamagedException.class, catalogFile());
    }

    @Test
    void packsAloneAreNotANewStore() throws IOException {
        Files.delete(catalogFile());
        Files.delete(descriptor);

        assertRefused(DamagedException.class, catalogFile());
    }

    @Test
    void theCatalogOfAnotherStoreIsRefused(@TempDir Path other) throws IOException {
        Engine.open(new EngineOptions(other)).close();
        Files.write(catalogFile(), Files.readAllBytes(other.resolve(directory.relativize(catalogFile()))));

        assertRefused(StoreException.class, catalogFile());
    }

    @Test
    void theSegmentSizeIsKeptAndCannotBeChanged() {
        options.meanSegmentBytes(2 * MEAN_BYTES);
        assertThatThrownBy(this::engine).isInstanceOf(StoreException.class).hasMessageContainingAll("4096", "8192");

        options = new EngineOptions(directory);
        assertThat(engine().meanSegmentBytes()).isEqualTo(MEAN_BYTES);
    }

    /** Tries twice, since a refused start must leave behind neither a lock nor a store that looks new. */
    private void assertRefused(Class<? extends StoreException> fault, Path file) {
        for (int i = 0; i < 2; i++) {
            assertThatThrownBy(this::engine).isInstanceOf(fault).hasMessageContaining(file.toString());
        }
    }
}
