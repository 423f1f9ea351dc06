package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.layout.TargetAddress;

class SecondCopyTest extends StoreFixture {
    private final byte[] content = Samples.text(1, 200_000);

    @TempDir
    Path copy;

    @Test
    void aReadHealsFromTheCopy() throws IOException {
        options.copyTo(copy);
        Manifest manifest = put(content);
        flip(packFiles().get(0), 30_000);

        assertContent(manifest, content);

        assertThat(engine().counters().healedSegments()).isOne();
        closeEngine();
        options.copy = null;
        assertContent(manifest, content);
    }

    @Test
    void aScrubHealsTheCopyToo() throws IOException {
        options.copyTo(copy);
        Manifest manifest = put(content);
        flip(files(copy, ".pack").get(0), 30_000);

        assertThat(scrub().healedSegments()).isOne();

        loseTheStoreAndRepair();
        assertContent(manifest, content);
    }

    @Test
    void canBeAddedToAStoreThatHasDataAndCatchesUpAfterRunsWithoutIt() throws IOException {
        Manifest before = put(content);
        closeEngine();
        options.copyTo(copy);
        Manifest deleted = put(Samples.random(2, 50_000));
        closeEngine();
        options.copy = null;
        Manifest without = put(Samples.random(3, 50_000));
        release(ALICE, deleted);
        reclaim();
        closeEngine();
        options.copyTo(copy);
        engine();

        loseTheStoreAndRepair();

        assertContent(before, content);
        assertContent(without, Samples.random(3, 50_000));
        assertThat(engine().census().store().objects()).isEqualTo(2);
    }

    @Test
    void aStartWithoutTheDataDirectoryDoesNotCreateANewStore() throws IOException {
        options.copyTo(copy);
        put(content);
        closeEngine();
        deleteTree(directory);

        assertThatThrownBy(this::engine).isInstanceOf(DamagedException.class);
    }

    @Test
    void refusesADirectoryThatBelongsToAnotherStore(@TempDir Path other) {
        Engine.open(new EngineOptions(other).copyTo(copy)).close();
        put(content);
        closeEngine();

        options.copyTo(copy);
        assertThatThrownBy(this::engine).hasMessageContaining("another store");
        options.copyTo(other);
        assertThatThrownBy(this::engine).hasMessageContaining("a store of its own");
        options.copyTo(directory.resolve("within"));
        assertThatThrownBy(this::engine).hasMessageContaining("must lie outside");
    }

    @Test
    void compactionLeavesAloneAnotherStoresPackInTheCopy(@TempDir Path other) throws IOException {
        options.copyTo(copy);
        put(content);
        release(ALICE, put(Samples.random(2, 200_000)));
        closeEngine();
        try (Engine otherStore = Engine.open(new EngineOptions(other));
                Upload upload = otherStore.upload(Domain.DEFAULT)) {
            upload.write(1);
            upload.finish();
        }
        Path pack = files(copy, ".pack").get(0);
        Files.copy(other.resolve(copy.relativize(pack)), pack, StandardCopyOption.REPLACE_EXISTING);

        reclaim();

        assertThat(pack).exists();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noneOfAThousandFlipsIsReadAsDataAndWithACopyAllAreHealed(boolean withCopy) throws IOException {
        options.packBytes = 32 << 10;
        options.copy = withCopy ? new TargetAddress.Directory(copy) : null;
        var random = new Random(1);
        Map<Manifest, byte[]> contents = new LinkedHashMap<>();
        Stream.of(Samples.random(2, 30_000), Samples.text(3, 30_000))
                .flatMap(first -> Stream.iterate(first, last -> Edits.of(last, 25, random))
                        .limit(4))
                .forEach(bytes -> contents.put(put(bytes), bytes));
        int noticed = 0;
        for (int round = 0; round < 1000; round++) {
            List<Path> packs = files(withCopy && round % 2 == 1 ? copy : directory, ".pack");
            Path pack = packs.get(random.nextInt(packs.size()));
            long offset = random.nextLong(Files.size(pack));
            flip(pack, offset);
            for (Map.Entry<Manifest, byte[]> each : contents.entrySet()) {
                var out = new ByteArrayOutputStream();
                try (Content open = open(each.getKey())) {
                    open.copyTo(out, 0, each.getValue().length);
                } catch (DamagedException e) {
                    assertThat(withCopy).as("a read failed in round %d", round).isFalse();
                    noticed++;
                }
                assertThat(Arrays.mismatch(out.toByteArray(), each.getValue())).isIn(-1, out.size());
            }
            if (!withCopy) {
                flip(pack, offset);
            }
            assertThat(scrub().damagedSegments()).isZero();
            reclaim();
            if (withCopy) {
                assertThat(pack).as("the pack with the flip of round %d", round).doesNotExist();
            }
        }
        assertThat(withCopy ? engine().counters().healedSegments() : noticed).isGreaterThan(950);
    }

    private void loseTheStoreAndRepair() throws IOException {
        closeEngine();
        deleteTree(directory);
        Repair.run(options, false);
        options.copy = null;
    }
}
