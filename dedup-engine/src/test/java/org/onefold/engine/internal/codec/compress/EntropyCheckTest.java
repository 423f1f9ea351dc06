package org.onefold.engine.internal.codec.compress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.Samples;
import org.onefold.engine.bytes.Slice;

class EntropyCheckTest {
    private static final int SEEDS = 100;

    @ParameterizedTest
    @ValueSource(ints = {4096, 12_289, 65_536, 262_144})
    void randomBytesAreNearlyAlwaysNoise(int length) {
        assertThat(IntStream.range(0, SEEDS)
                        .filter(seed ->
                                EntropyCheck.looksRandom(new Slice(Samples.random(seed, length + 9), 5, length))))
                .hasSizeGreaterThan(SEEDS * 9 / 10);
    }

    @ParameterizedTest
    @CsvSource({"4096, 300", "20000, 1400", "65536, 3000"})
    void aLittleTextAnywhereIsNoticed(int length, int textBytes) {
        for (int seed = 0; seed < SEEDS; seed++) {
            byte[] bytes = Samples.random(seed, length);
            System.arraycopy(
                    Samples.text(seed, textBytes), 0, bytes, (length - textBytes) * seed / (SEEDS - 1), textBytes);

            assertThat(EntropyCheck.looksRandom(Slice.of(bytes)))
                    .as("seed %d", seed)
                    .isFalse();
        }
    }

    @Test
    void tooFewBytesAreNotJudged() {
        assertThat(EntropyCheck.looksRandom(Slice.of(Samples.random(1, 4095)))).isFalse();
        assertThat(EntropyCheck.looksRandom(Slice.of(new byte[0]))).isFalse();
    }
}
