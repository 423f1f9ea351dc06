package org.onefold.engine.internal.base.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.onefold.engine.fault.StoreException;

class SimulatedDiskTest extends DiskContract {
    private final SimulatedDisk simulated = (SimulatedDisk) disk;

    SimulatedDiskTest() {
        super(new SimulatedDisk());
    }

    @BeforeEach
    void createTheDirectory() {
        disk.createDirectories(directory);
    }

    @Test
    void aPowerCutKeepsWhatWasSyncedAndAnythingOfTheRest() {
        AppendableFile out = disk.create(file);
        out.append(new byte[] {1, 2});
        out.sync();
        disk.syncDirectory(directory);
        out.truncate(1);
        out.append(new byte[] {3, 4});

        assertThat(remains(left -> HexFormat.of().formatHex(left.read(file, 9))))
                .contains("0102", "01", "0103", "010304", "010004")
                .allMatch(bytes -> bytes.startsWith("01"));
    }

    @Test
    void eachChangeOfANameMayBeForgottenButARenameIsOneStep() {
        disk.replace(directory.resolve("a"), new byte[1]);
        disk.replace(directory.resolve("x"), new byte[1]);
        disk.rename(directory.resolve("a"), directory.resolve("b"));
        disk.delete(directory.resolve("x"));
        disk.create(directory.resolve("y")).sync();

        assertThat(remains(left -> left.list(directory).stream()
                        .map(path -> path.getFileName().toString())
                        .collect(Collectors.joining())))
                .containsExactlyInAnyOrder("a", "ax", "ay", "axy", "b", "bx", "by", "bxy");
    }

    @Test
    void aKillKeepsThePageCacheAndItsRisk() {
        disk.create(file).sync();

        assertThat(simulated.afterKill().exists(file)).isTrue();
        assertThat(simulated.afterKill().afterPowerCut(PowerCutOutcome.NONE).exists(file))
                .isFalse();
    }

    @Test
    void aSecondSyncDoesNotWriteWhatAFailedOneLost() {
        AppendableFile out = disk.create(file);
        disk.syncDirectory(directory);
        out.append(new byte[1]);
        simulated.decideBy(operation -> DiskOperation.Outcome.IO_ERROR);
        assertThatThrownBy(out::sync).isInstanceOf(StoreException.class);
        simulated.decideBy(operation -> DiskOperation.Outcome.DONE);
        out.sync();

        assertThat(disk.size(file)).isOne();
        assertThat(simulated.afterPowerCut(PowerCutOutcome.ALL).size(file)).isZero();
    }

    private Set<String> remains(Function<Disk, String> describe) {
        return IntStream.range(0, 500)
                .mapToObj(seed -> describe.apply(simulated.afterPowerCut(PowerCutOutcome.random(seed))))
                .collect(Collectors.toSet());
    }
}
