package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.segment.Fingerprint;

class CollisionTest extends StoreFixture {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void segmentsOfEqualFingerprintAndLengthAreAllKeptAndAllFoundAgain(boolean verifyBytes) {
        options.verifyBytes(verifyBytes).fingerprint = segment -> new Fingerprint(0, 0, 0);
        List<byte[]> contents = IntStream.range(0, 20)
                .mapToObj(seed -> Samples.random(seed, 500))
                .toList();

        assertThat(contents.stream().map(this::segmentsAddedBy)).containsOnly(1L);
        assertThat(contents.stream().map(this::segmentsAddedBy)).containsOnly(0L);
        closeEngine();
        assertThat(contents.stream().map(this::segmentsAddedBy)).containsOnly(0L);
    }

    @Test
    void aChangedByteIsNotMistakenForTheExpectedSegment() {
        options.fingerprint = segment -> new Fingerprint(0, 0, 0);
        byte[] content = Samples.random(1, 50_000);
        put(content);

        for (int offset = 100; offset < content.length; offset += 5000) {
            assertThat(segmentsAddedBy(Samples.flipped(content, offset))).isPositive();
        }
    }

    @Test
    void moreCollisionsThanTheIndexKeepsCostOnlySpace() {
        options.fingerprint = segment -> new Fingerprint(0, 0, 0);
        byte[] content = Samples.random(1, 1 << 20);

        assertThat(segmentsAddedBy(content)).isGreaterThan(200);
        closeEngine();
        byte[] tail = Arrays.copyOfRange(content, content.length / 2, content.length);
        assertContent(put(tail), tail);
    }
}
