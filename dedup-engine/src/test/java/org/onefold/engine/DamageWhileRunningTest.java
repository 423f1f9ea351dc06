package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.key.MasterKey;

/** Files change under a running engine, which has them open and cached. */
class DamageWhileRunningTest extends StoreFixture {
    private final byte[] content = Samples.random(1, 100_000);

    enum Damage {
        FLIP,
        TRUNCATE,
        DELETE,
        REPLACE;

        void apply(Path file) throws IOException {
            long length = Files.size(file);
            switch (this) {
                case FLIP -> flip(file, length / 2);
                case TRUNCATE -> {
                    try (var open = new RandomAccessFile(file.toFile(), "rw")) {
                        open.setLength(length / 2);
                    }
                }
                case DELETE -> Files.delete(file);
                case REPLACE ->
                    Files.move(
                            Files.write(file.resolveSibling("other"), new byte[(int) length]),
                            file,
                            StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void uploadingTheSameBytesAgainGivesAReadableObjectAndHealsTheOldOne(Damage damage) throws IOException {
        Manifest old = put(content);
        assertContent(put(content), content);
        damage.apply(packFiles().get(0));

        Manifest again = put(content);

        closeEngine();
        assertContent(again, content);
        assertContent(old, content);
    }

    @ParameterizedTest
    @EnumSource
    void theSameHoldsInAnEncryptedStore(Damage damage) throws IOException {
        options.masterKey(new MasterKey(Samples.random(3, MasterKey.BYTES)));

        uploadingTheSameBytesAgainGivesAReadableObjectAndHealsTheOldOne(damage);
    }

    @Test
    void anEncryptedPackInThePlaceOfAnotherIsNoticedThoughItsRecordsAreValid() throws IOException {
        options.masterKey(new MasterKey(Samples.random(3, MasterKey.BYTES)));
        List<byte[]> contents = List.of(Samples.random(1, 500), Samples.random(2, 500), Samples.random(3, 500));
        for (byte[] each : contents) {
            put(each);
            closeEngine();
        }
        Files.copy(packFiles().get(2), packFiles().get(1), StandardCopyOption.REPLACE_EXISTING);

        assertContent(put(contents.get(1)), contents.get(1));
    }

    @ParameterizedTest
    @EnumSource
    void aSimilarUploadDoesNotBuildOnACachedBaseWhoseRecordIsBad(Damage damage) throws IOException {
        put(content);
        closeEngine();
        put(Edits.of(content, 60, new Random(1)));
        damage.apply(packFiles().get(0));

        byte[] similar = Edits.of(content, 60, new Random(2));
        Manifest manifest = put(similar);

        closeEngine();
        assertContent(manifest, similar);
    }

    @ParameterizedTest
    @EnumSource
    void aRepeatOfADeltaWhoseBaseIsBadIsReadable(Damage damage) throws IOException {
        put(content);
        closeEngine();
        byte[] similar = Edits.of(content, 60, new Random(1));
        put(similar);
        damage.apply(packFiles().get(0));

        Manifest manifest = put(similar);

        closeEngine();
        assertContent(manifest, similar);
    }

    @ParameterizedTest
    @EnumSource
    void scrubChecksThePackThatARestartWouldFind(Damage damage) throws IOException {
        assertContent(put(content), content);
        damage.apply(packFiles().get(0));

        assertThat(scrub().damagedReferences()).isOne();
    }

    @ParameterizedTest
    @EnumSource
    void scrubHealsEitherCopy(Damage damage) throws IOException {
        Path copy = directory.resolveSibling("copy");
        options.copyTo(copy);
        Manifest manifest = put(content);
        for (Path root : List.of(copy, directory)) {
            assertThat(scrub().healedSegments()).isZero();
            for (Path pack : files(root, ".pack")) {
                damage.apply(pack);
            }

            assertThat(scrub().healedSegments()).isPositive();
        }

        closeEngine();
        assertContent(manifest, content);
    }

    @ParameterizedTest
    @EnumSource
    void scrubChecksTheJournalThatARepairWouldFind(Damage damage) throws IOException {
        Manifest manifest = put(content);
        assertThat(scrub().journalDamage()).isEmpty();
        damage.apply(files(directory, ".snapshot").get(0));

        assertThat(scrub().journalDamage()).isPresent();

        closeEngine();
        deleteTree(directory.resolve("lmdb"));
        Repair.run(options, false);
        assertContent(manifest, content);
    }

    @Test
    void aWriteAfterTheOpenLogWasDeletedIsStillJournaled() throws IOException {
        put(Samples.random(2, 100));
        Path snapshot = files(directory, ".snapshot").get(0);
        Files.delete(files(directory, ".log").get(0));

        Manifest manifest = put(content);

        Concurrently.until(() -> !Files.exists(snapshot));
        closeEngine();
        deleteTree(directory.resolve("lmdb"));
        Repair.run(options, false);
        assertContent(manifest, content);
    }

    @ParameterizedTest
    @EnumSource
    void scrubRestoresTheOnlyFilesThatHoldAnEncryptedStoresSecret(Damage damage) throws IOException {
        options.masterKey(new MasterKey(Samples.random(3, 32)));
        Manifest manifest = put(content);
        damage.apply(directory.resolve("store"));
        damage.apply(directory.resolve("journal/store"));

        assertThat(scrub().journalDamage()).isPresent();

        closeEngine();
        assertContent(manifest, content);
    }

    @Test
    void noUploadIsAcknowledgedAfterTheSecondCopyHasGone() throws IOException {
        Path copy = directory.resolveSibling("copy");
        options.copyTo(copy);
        put(content);
        deleteTree(copy);
        Files.createDirectory(copy);

        assertThatThrownBy(() -> put(Samples.random(2, 1000))).isInstanceOf(StoreException.class);

        assertThat(copy).isEmptyDirectory();
    }

    @Test
    void aStartDoesNotRecreateASecondCopyThatHasGone() throws IOException {
        Path copy = directory.resolveSibling("copy");
        options.copyTo(copy);
        put(content);
        closeEngine();
        deleteTree(copy);
        Files.createDirectory(copy);

        assertThatThrownBy(this::engine).hasMessageContaining(copy.toString());

        assertThat(copy).isEmptyDirectory();
    }
}
