package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.engine.fault.FormatTooNewException;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.lmdb.LmdbCatalog;
import org.onefold.engine.internal.storage.PackHeader;

/** Files that a later release wrote are neither reported as damaged nor changed. */
public class NewerFormatTest extends StoreFixture {
    private static final int FORMAT_OFFSET = 8;

    private Manifest manifest;

    @BeforeEach
    void createStore() {
        manifest = put(Samples.random(1, 50_000));
        closeEngine();
    }

    @ParameterizedTest
    @CsvSource({"store, 70", ".log, 56", ".snapshot, 56"})
    void aStartAndARepairRefuseANewerFile(String suffix, int headerBytes) throws IOException {
        List<Path> files = files(directory, suffix);
        Path file = files.get(files.size() - 1);
        byte[] newer = withNewerFormat(Files.readAllBytes(file), headerBytes);
        Files.write(file, newer);

        assertThatThrownBy(this::engine)
                .isInstanceOf(FormatTooNewException.class)
                .hasMessageContaining(file.toString());
        assertThatThrownBy(() -> Repair.run(options, true)).isInstanceOf(FormatTooNewException.class);
        assertThat(file).hasBinaryContent(newer);
    }

    @Test
    void aNewerCatalogIsRefusedWithoutTheDescriptorsFile() throws IOException {
        Files.delete(directory.resolve("store"));
        try (Catalog catalog = LmdbCatalog.open(catalogFile())) {
            raiseDescriptor(catalog);
        }

        assertThatThrownBy(this::engine).isInstanceOf(FormatTooNewException.class);
        assertThat(directory.resolve("store")).doesNotExist();
    }

    @Test
    void aReclaimLeavesANewerPackThatNothingPointsTo() throws IOException {
        Path pack = packFiles().get(0);
        byte[] newer = withNewerFormat(Files.readAllBytes(pack), PackHeader.BYTES);
        Files.write(pack, newer);
        release(ALICE, manifest);

        assertThat(reclaim().deadSegments()).isPositive();
        assertThat(pack).hasBinaryContent(newer);
    }

    public static void raiseDescriptor(Catalog catalog) {
        catalog.write(writer -> {
            byte[] descriptor = writer.get(EngineTables.DESCRIPTOR, new byte[0]);
            writer.put(EngineTables.DESCRIPTOR, new byte[0], withNewerFormat(descriptor, descriptor.length));
            return true;
        });
    }

    private static byte[] withNewerFormat(byte[] file, int headerBytes) {
        ByteBuffer raised = ByteBuffer.wrap(file.clone()).putInt(FORMAT_OFFSET, FileKind.FORMAT_VERSION + 1);
        var crc = new CRC32C();
        crc.update(raised.array(), 0, headerBytes - Integer.BYTES);
        return raised.putInt(headerBytes - Integer.BYTES, (int) crc.getValue()).array();
    }
}
