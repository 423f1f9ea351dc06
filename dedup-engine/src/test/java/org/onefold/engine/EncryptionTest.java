package org.onefold.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.codec.crypto.Sealer;
import org.onefold.engine.key.MasterKey;

class EncryptionTest extends StoreFixture {
    private static final MasterKey KEY = new MasterKey(Samples.random(1, 32));
    private static final MasterKey OTHER = new MasterKey(Samples.random(2, 32));
    private static final Table NAMES = new Table(1);

    private final byte[] content = Samples.random(3, 100_000);
    private final byte[] name = Samples.random(4, 64);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void packsAndTheJournalShowNeitherContentsNorRowsWithAKey(boolean encrypted) throws IOException {
        options.masterKey = encrypted ? KEY : null;
        put(content);
        engine().commit(transaction -> {
            transaction.catalog().put(NAMES, name, name);
            return true;
        });
        assertThat(filesContain(".log", name)).isEqualTo(!encrypted);
        release(ALICE, put(new byte[1]));
        reclaim();

        assertThat(filesContain(".snapshot", name)).isEqualTo(!encrypted);
        assertThat(filesContain(".pack", Arrays.copyOf(content, 32))).isEqualTo(!encrypted);
        assertThat(engine().isEncrypted()).isEqualTo(encrypted);
    }

    @Test
    void repeatsAndNearRepeatsStillTakeLittle() {
        options.masterKey(KEY);
        put(content);
        closeEngine();
        byte[] edited = Edits.of(content, 10, new Random(1));

        assertThat(segmentsAddedBy(content)).isZero();
        assertContent(put(edited), edited);
        assertThat(engine().census().store().totalRatio()).isGreaterThan(2.7);
    }

    @Test
    void aWrongMissingOrNeedlessKeyStopsTheStart(@TempDir Path plain) {
        options.masterKey(KEY);
        put(content);
        closeEngine();
        Engine.open(new EngineOptions(plain)).close();

        assertThatThrownBy(() -> Engine.open(new EngineOptions(directory).masterKey(OTHER)))
                .hasMessageContaining("the key is not the one");
        assertThatThrownBy(() -> Repair.run(new EngineOptions(directory).masterKey(OTHER), true))
                .hasMessageContaining("the key is not the one");
        assertThatThrownBy(() -> Engine.open(new EngineOptions(directory))).hasMessageContaining("needs its key");
        assertThatThrownBy(() -> Engine.open(new EngineOptions(plain).masterKey(KEY)))
                .hasMessageContaining("without encryption");
    }

    @Test
    void theKeyChangesWithoutTouchingAPackEvenIfTheSecondCopyWasOffline(@TempDir Path copy) throws IOException {
        options.masterKey(KEY).copyTo(copy);
        Manifest manifest = put(content);
        closeEngine();
        byte[] pack = Files.readAllBytes(packFiles().get(0));
        options.copy = null;
        engine().changeMasterKey(OTHER);
        closeEngine();

        options.copyTo(copy);
        assertThatThrownBy(this::engine).hasMessageContaining("the key is not the one");
        options.masterKey(OTHER);
        assertContent(manifest, content);
        assertThat(packFiles().get(0)).hasBinaryContent(pack);
        closeEngine();
        deleteTree(directory);
        Repair.run(options, false);
        assertContent(manifest, content);
    }

    @Test
    void theSpareDescriptorSavesAStoreThatLostTheOtherAndItsCatalog() throws IOException {
        options.masterKey(KEY);
        Manifest manifest = put(content);
        closeEngine();
        flip(directory.resolve("store"), 50);
        deleteTree(directory.resolve("lmdb"));

        Repair.run(options, false);

        assertContent(manifest, content);
        assertThat(segmentsAddedBy(content)).isZero();
    }

    @Test
    void anyChangeToASealedMessageIsNoticed() {
        Sealer sealer = Sealer.of(Samples.random(1, 32));
        byte[] sealed = sealer.seal(Slice.of(name)).copy();

        assertThat(sealer.open("it", Slice.of(sealed)).copy()).isEqualTo(name);
        assertThat(sealer.seal(Slice.of(name)).copy()).isNotEqualTo(sealed);
        for (int offset = 0; offset < sealed.length; offset++) {
            Slice changed = Slice.of(Samples.flipped(sealed, offset));
            Slice cut = new Slice(sealed, 0, offset);
            assertThatThrownBy(() -> sealer.open("it", changed)).isInstanceOf(DamagedException.class);
            assertThatThrownBy(() -> sealer.open("it", cut)).isInstanceOf(DamagedException.class);
        }
    }

    private boolean filesContain(String suffix, byte[] bytes) throws IOException {
        var all = new StringBuilder();
        for (Path file : files(directory, suffix)) {
            all.append(Files.readString(file, ISO_8859_1));
        }
        return all.indexOf(new String(bytes, ISO_8859_1)) >= 0;
    }
}
