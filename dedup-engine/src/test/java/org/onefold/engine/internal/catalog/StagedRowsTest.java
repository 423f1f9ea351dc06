package org.onefold.engine.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onefold.engine.Concurrently;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.catalog.MemoryCatalog;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.base.disk.SimulatedDisk;

class StagedRowsTest {
    private static final Table TABLE = new Table(1);

    /** A folded delta may be staged just after the base that it counts on, and must never be committed without it. */
    @Test
    void aBatchNeverHasARecordWithoutThoseStagedBeforeIt() {
        for (int round = 0; round < 20; round++) {
            var staged = new StagedRows(new MemoryCatalog(new SimulatedDisk(), Path.of("/unused")));
            CompletableFuture<Boolean> staging = Concurrently.start(() -> {
                IntStream.range(0, 20_000)
                        .forEach(i -> staged.put(TABLE, new ByteSink().u32(i).toBytes(), new byte[0]));
                return true;
            });
            do {
                List<Integer> numbers = numbers(staged.batch());
                assertThat(numbers.isEmpty() ? 0 : numbers.get(numbers.size() - 1) + 1)
                        .isEqualTo(numbers.size());
            } while (!staging.isDone());
        }
    }

    private static List<Integer> numbers(StagedRows.Batch batch) {
        return new MemoryCatalog(new SimulatedDisk(), Path.of("/catalog")).write(writer -> {
            batch.writeTo(writer);
            List<Integer> numbers = new ArrayList<>();
            writer.scan(
                    TABLE,
                    new byte[0],
                    (key, value) -> numbers.add(ByteBuffer.wrap(key).getInt()));
            return numbers;
        });
    }
}
