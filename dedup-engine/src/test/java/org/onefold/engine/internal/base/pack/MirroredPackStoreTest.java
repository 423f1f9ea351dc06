package org.onefold.engine.internal.base.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.disk.DiskOperation;
import org.onefold.engine.internal.base.disk.PowerCutOutcome;
import org.onefold.engine.internal.base.disk.SimulatedDisk;

class MirroredPackStoreTest extends PackStoreContract {
    private static final Path FIRST = Path.of("/first");
    private static final Path SECOND = Path.of("/second");

    private final SimulatedDisk disk = new SimulatedDisk();

    @Override
    protected PackStore open() {
        return open(disk);
    }

    private static PackStore open(Disk files) {
        return PackStore.mirrored(PackStore.inDirectory(files, FIRST), PackStore.inDirectory(files, SECOND));
    }

    @Test
    void eachCopyHasAllThatWasSynced() {
        packs.put(1, out -> out.append(new byte[3]));
        try (AppendableFile out = packs.create(2)) {
            out.append(new byte[5]);
            out.truncate(4);
            out.sync();
        }

        assertThat(open(disk.afterPowerCut(PowerCutOutcome.NONE)).copies())
                .hasSize(2)
                .allSatisfy(copy -> assertThat(copy.list()).isEqualTo(Map.of(1L, 3L, 2L, 4L)));
    }

    @Test
    void whatOneCopyLacksIsReadFromTheOther() {
        packs.put(1, out -> out.append(new byte[] {1}));
        packs.put(2, out -> out.append(new byte[] {2}));
        packs.copies().get(0).delete(1);
        packs.copies().get(1).delete(2);

        assertThat(packs.list()).containsOnlyKeys(1L, 2L);
        assertThat(packs.read(1, 0, 1)).containsExactly(1);
        assertThat(packs.read(2, 0, 1)).containsExactly(2);
    }

    @Test
    void anAppendThatDoesNotFitInTheSecondCopyNeverReappearsInTheFirst() {
        try (AppendableFile out = packs.create(1)) {
            out.append(new byte[1]);
            out.sync();
            disk.decideBy(operation ->
                    operation.path().startsWith(SECOND) ? DiskOperation.Outcome.NO_SPACE : DiskOperation.Outcome.DONE);

            assertThatThrownBy(() -> out.append(new byte[5])).isInstanceOf(StoreFullException.class);
        }

        for (int seed = 0; seed < 20; seed++) {
            assertThat(open(disk.afterPowerCut(PowerCutOutcome.random(seed))).list())
                    .isEqualTo(Map.of(1L, 1L));
        }
    }
}
