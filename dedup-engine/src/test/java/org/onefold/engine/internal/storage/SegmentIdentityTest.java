package org.onefold.engine.internal.storage;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.Samples;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.segment.Fingerprint;
import org.onefold.engine.segment.SegmentSize;

/** Both hashes are stored, so neither may ever change. */
class SegmentIdentityTest {
    private final Descriptor descriptor = Descriptor.random(SegmentSize.DEFAULT, false);
    private final KeyedChecksum checksum = new KeyedChecksum(descriptor);

    @Test
    void theFingerprintIsSha1() {
        assertThat(Fingerprint.of(new Slice("-abc-".getBytes(US_ASCII), 1, 3)))
                .isEqualTo(new Fingerprint(0xa9993e364706816aL, 0xba3e25717850c26cL, 0x9cd0d89d));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15, 16, 17, 4095, 4096, 4097, 100_003})
    void theKeyedChecksumMatchesTheFormatSpecification(int length) throws GeneralSecurityException {
        var segment = new Slice(Samples.random(length, length + 30), 3, length);
        LongBuffer words = ByteBuffer.wrap(Arrays.copyOf(segment.copy(), (length + 15) / 16 * 16))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asLongBuffer();
        var hashed = new ByteSink().u32(length);
        while (words.hasRemaining()) {
            long[] sums = new long[4];
            for (int pair = 0; pair < 256 && words.hasRemaining(); pair++) {
                ByteBuffer key = ByteBuffer.wrap(descriptor.keyedHash(
                        "segment check words", new ByteSink().u32(pair).toBytes()));
                long left = words.get();
                long right = words.get();
                for (int sum = 0; sum < sums.length; sum += 2) {
                    BigInteger product = BigInteger.valueOf(left + key.getLong())
                            .multiply(BigInteger.valueOf(right + key.getLong()));
                    sums[sum] += product.shiftRight(64).longValue();
                    sums[sum + 1] += product.longValue();
                }
            }
            Arrays.stream(sums).forEach(hashed::u64);
        }
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(descriptor.key("segment check"), "HmacSHA256"));
        long expected = ByteBuffer.wrap(mac.doFinal(hashed.toBytes())).getLong();

        assertThat(checksum.of(segment)).isEqualTo(expected);
        assertThat(checksum.of(segment)).as("the second time").isEqualTo(expected);
    }

    @Test
    void everyByteAndTheLengthCount() {
        byte[] zeros = new byte[2 * 4096 + 21];
        Set<Long> checks = new HashSet<>();
        for (int at = 0; at < zeros.length; at++) {
            checks.add(checksum.of(Slice.of(Samples.flipped(zeros, at))));
            checks.add(checksum.of(new Slice(zeros, 0, at + 1)));
        }

        assertThat(checks).hasSize(2 * zeros.length);
    }

    @Test
    void eachStoreHasItsOwnKeyedChecksum() {
        Slice segment = Slice.of(Samples.random(1, 100));

        assertThat(new KeyedChecksum(Descriptor.random(SegmentSize.DEFAULT, false)).of(segment))
                .isNotEqualTo(checksum.of(segment));
    }
}
