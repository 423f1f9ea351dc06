package org.onefold.engine.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onefold.engine.Edits;
import org.onefold.engine.bytes.ByteSink;

/** Keeps the targets working, and shows that each gets past its parser's first check. */
class FuzzTargetsTest {
    @Test
    void records() {
        byte[] body = new ByteSink()
                .varint(9)
                .varint(0)
                .varint(300)
                .raw(new byte[28])
                .u8(2)
                .varint(1)
                .signedVarint(-1)
                .varint(4)
                .toBytes();

        assertThat(mutations(body).map(RecordFuzz::accepts).distinct()).containsExactlyInAnyOrder(true, false);
    }

    @Test
    void deltas() {
        byte[] instructions =
                new ByteSink().varint(4).varint(290).signedVarint(250).toBytes();
        byte[] payload = new ByteSink()
                .varint(instructions.length)
                .sized(instructions)
                .raw(new byte[10])
                .toBytes();

        assertThat(mutations(payload).map(DeltaFuzz::accepts).distinct()).containsExactlyInAnyOrder(true, false);
    }

    private static Stream<byte[]> mutations(byte[] seed) {
        var random = new Random(1);
        return Stream.generate(() -> Edits.of(seed, random.nextInt(3), random)).limit(2000);
    }
}
