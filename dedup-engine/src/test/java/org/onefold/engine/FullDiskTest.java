package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.internal.base.disk.DiskOperation;
import org.onefold.engine.internal.base.disk.SimulatedDisk;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.Thoroughness;

class FullDiskTest {
    private static final int DISK_BYTES = 1 << 20;
    private static final int CONTENT_BYTES = 4000;

    private final SimulatedDisk disk = new SimulatedDisk();
    private final Map<String, ByteBuffer> stored = new HashMap<>();

    @ParameterizedTest(name = "with a copy {0}, with a restart {1}")
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void uploadsAreRefusedUntilReleasesAndAReclaimFreeSpace(boolean withCopy, boolean restart) {
        disk.limitTo(DISK_BYTES);
        EngineOptions options = SimulatedStore.options(disk, withCopy);
        options.packBytes = DISK_BYTES;
        Engine engine = Engine.open(options);
        try {
            fill(engine);
            if (restart) {
                engine.close();
                engine = Engine.open(options);
            }
            assertIsFullAndReadable(engine);

            // No pack is entirely dead, so all of the free space has to come from compaction.
            for (int number = stored.size() - 1; number >= 0; number -= 2) {
                NamedContents.remove(engine, "" + number);
                stored.remove("" + number);
            }
            assertThat(engine.upkeep()
                            .reclaim(Thoroughness.ROUTINE, Progress.UNWATCHED)
                            .compactedPacks())
                    .isPositive();

            assertThat(engine.isFull()).isFalse();
            for (int number = 1; number <= 50; number++) {
                put(engine, -number);
            }
            assertThat(NamedContents.readAll(engine)).isEqualTo(stored);
        } finally {
            engine.close();
        }
    }

    @Test
    void aStoreStartsWithNoFreeSpaceEvenIfItWasKilledDuringACommit() {
        List<SimulatedDisk> kills = new ArrayList<>();
        try (Engine engine = Engine.open(SimulatedStore.options(disk, false))) {
            put(engine, 0);
            disk.decideBy(operation -> {
                if (operation.kind() == DiskOperation.Kind.COMMIT) {
                    kills.add(disk.afterKill());
                }
                return DiskOperation.Outcome.DONE;
            });
            NamedContents.remove(engine, "absent");
            put(engine, 1);
        }
        SimulatedDisk remains = kills.get(kills.size() - 1);
        remains.limitTo(remains.size(SimulatedStore.DIRECTORY));

        try (Engine engine = Engine.open(SimulatedStore.options(remains, false))) {
            assertThat(NamedContents.readAll(engine)).isEqualTo(stored);
        }
    }

    private void fill(Engine engine) {
        assertThatThrownBy(() -> IntStream.range(0, DISK_BYTES / CONTENT_BYTES).forEach(number -> put(engine, number)))
                .isInstanceOf(StoreFullException.class);
        assertThat(stored.size() * CONTENT_BYTES).isGreaterThan(DISK_BYTES * 3 / 4);
    }

    private void assertIsFullAndReadable(Engine engine) {
        assertThat(engine.isFull()).isTrue();
        assertThatThrownBy(() -> put(engine, -1)).isInstanceOf(StoreFullException.class);
        assertThat(engine.writingStopped()).isEmpty();
        assertThat(NamedContents.readAll(engine)).isEqualTo(stored);
    }

    private void put(Engine engine, int number) {
        byte[] bytes = Samples.random(number, CONTENT_BYTES);
        NamedContents.put(engine, "" + number, bytes);
        stored.put("" + number, ByteBuffer.wrap(bytes));
    }
}
