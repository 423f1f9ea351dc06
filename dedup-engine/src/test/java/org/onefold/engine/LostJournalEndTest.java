package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.JournalGapException;

/** A journal that has lost its end looks like a complete, shorter one, so the loss must be detected in other ways. */
class LostJournalEndTest extends StoreFixture {
    private final byte[] early = Samples.random(1, 20_000);
    private final byte[] late = Samples.random(2, 20_000);
    private byte[] earlyCatalog;

    enum Loss {
        DELETED,
        EMPTIED,
        ZEROED,
        LAST_BYTE_CUT;

        void apply(Path log) throws IOException {
            byte[] bytes = Files.readAllBytes(log);
            switch (this) {
                case DELETED -> Files.delete(log);
                case EMPTIED -> Files.write(log, new byte[0]);
                case ZEROED -> Files.write(log, new byte[bytes.length]);
                case LAST_BYTE_CUT -> Files.write(log, Arrays.copyOf(bytes, bytes.length - 1));
            }
        }
    }

    @BeforeEach
    void storeInTwoRuns() throws IOException {
        NamedContents.put(engine(), "early", early);
        closeEngine();
        earlyCatalog = Files.readAllBytes(catalogFile());
        NamedContents.put(engine(), "late", late);
        closeEngine();
    }

    @ParameterizedTest
    @EnumSource
    void repairRefusesUnlessTheLossIsAcceptedAndThenReclaimKeepsTheData(Loss loss) throws IOException {
        List<Path> packs = packFiles();
        loss.apply(newestLog());
        deleteTree(directory.resolve("lmdb"));

        assertThatThrownBy(() -> Repair.run(options, false)).isInstanceOf(JournalGapException.class);
        assertThat(Repair.run(options, true).loss()).isPresent();

        assertThat(NamedContents.list(engine())).containsExactly("early");
        assertThat(reclaim().freedBytes()).isZero();
        assertThat(packFiles()).isEqualTo(packs);
    }

    @Test
    void aLostChangeThatWroteNoPackIsNoticedToo() throws IOException {
        engine().commit(transaction ->
                NamedContents.set(transaction, "copy", NamedContents.find(transaction.catalog(), "late")));
        closeEngine();
        Files.delete(newestLog());
        deleteTree(directory.resolve("lmdb"));

        assertThatThrownBy(() -> Repair.run(options, false)).isInstanceOf(JournalGapException.class);
    }

    @Test
    void thePacksAloneAreEvidence() throws IOException {
        Files.delete(newestLog());
        Files.deleteIfExists(directory.resolve("journal-end"));
        deleteTree(directory.resolve("lmdb"));

        assertThatThrownBy(() -> Repair.run(options, false))
                .isInstanceOf(JournalGapException.class)
                .hasMessageContaining(".pack");
    }

    @ParameterizedTest
    @EnumSource
    void repairKeepsAnIntactCatalogThatIsNewerThanTheJournal(Loss loss) throws IOException {
        loss.apply(newestLog());

        assertThat(Repair.run(options, false).loss()).isEmpty();

        assertThat(NamedContents.read(engine(), "late")).isEqualTo(late);
    }

    @Test
    void aStartRefusesAnOldCatalogThatTheJournalCannotBringUpToDate() throws IOException {
        Loss.LAST_BYTE_CUT.apply(newestLog());
        Files.write(catalogFile(), earlyCatalog);

        assertThatThrownBy(this::engine).isInstanceOf(DamagedException.class);
    }

    private Path newestLog() throws IOException {
        List<Path> logs = files(directory, ".log");
        return logs.get(logs.size() - 1);
    }
}
