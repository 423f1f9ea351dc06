package org.onefold.s3.checksum;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Crc64NvmeTest {
    @ParameterizedTest
    @ValueSource(ints = {9, 100, 5000, 1 << 20})
    void aLongMessageInPiecesOfAnySizeHasTheCrcOfTheDefinition(int maxPieceBytes) {
        var random = new Random(maxPieceBytes);
        for (int round = 0; round < 20; round++) {
            byte[] message = new byte[Crc64Nvme.MIN_REDUCED_BYTES - 3 + (round < 12 ? round : random.nextInt(200_000))];
            random.nextBytes(message);
            var crc = new Crc64Nvme();

            for (int done = 0; done < message.length; ) {
                int count = Math.min(random.nextInt(maxPieceBytes + 1), message.length - done);
                crc.update(message, done, count);
                done += count;
            }

            assertThat(ByteBuffer.wrap(crc.finish()).getLong())
                    .as("round %d", round)
                    .isEqualTo(bitByBit(message));
        }
    }

    private static long bitByBit(byte[] message) {
        long crc = -1;
        for (byte next : message) {
            crc ^= next & 0xFF;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc >>> 1) ^ ((crc & 1) == 0 ? 0 : Crc64Nvme.POLYNOMIAL);
            }
        }
        return ~crc;
    }
}
