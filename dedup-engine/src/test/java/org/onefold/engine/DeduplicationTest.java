package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.codec.compress.EntropyCheck;

class DeduplicationTest extends StoreFixture {
    private final byte[] content = Samples.random(1, 500_000);

    @Test
    void repeatsWithinOneUploadAreStoredOnce() {
        byte[] repeated = Samples.concat(content, content, content, content);

        assertContent(put(repeated), repeated);
        assertThat(engine().census().store().uniqueBytes()).isLessThan(content.length + 8L * MEAN_BYTES);
    }

    @Test
    void anInsertionStoresFewSegments() {
        put(content);

        assertThat(segmentsAddedBy(Samples.concat(new byte[13], content))).isBetween(1L, 3L);
    }

    @Test
    void uploadsAtTheSameMomentStoreEachSegmentOnce() {
        List<Manifest> manifests = Concurrently.run(8, thread -> put(content));

        manifests.forEach(manifest -> assertContent(manifest, content));
        assertThat(engine().census().store().uniqueBytes()).isEqualTo(content.length);
        assertThat(engine().census().reclaimableBytes()).isZero();
    }

    @Test
    void domainsDoNotShare() {
        put(ALICE, new Domain(1), content);
        EngineCounters first = engine().counters();

        assertContent(put(BOB, new Domain(2), content), content);
        assertThat(engine().counters().newSegments()).isEqualTo(2 * first.newSegments());
        assertThat(engine().counters().knownSegments()).isZero();
    }

    @Test
    void theSegmentAfterAHitIsNotTakenFromAnotherDomain() {
        byte[] longest = new byte[4 * MEAN_BYTES];
        byte[] secret = Samples.random(2, 100);
        put(longest);
        put(BOB, new Domain(1), secret);

        assertThat(segmentsAddedBy(Samples.concat(longest, secret))).isEqualTo(1);
    }

    @Test
    void aSecondCopyOfLargeContentCostsOneReference() {
        byte[] large = Samples.random(2, 16 << 20);
        Manifest first = put(large);
        closeEngine();
        long catalogBytes = engine().counters().catalogBytes();

        assertThat(put(BOB, Domain.DEFAULT, large)).isEqualTo(first);
        assertThat(engine().counters().packBytes()).isZero();
        assertThat(engine().counters().catalogBytes() - catalogBytes).isBetween(1L, 100L);
    }

    /** Such content ends in a short segment that is also the start of the one before it. */
    @ParameterizedTest
    @ValueSource(ints = {1, 512, 3000})
    void aSecondCopyOfPaddedContentHasTheSameManifest(int periodBytes) {
        byte[] period = Samples.random(2, periodBytes);
        byte[] padded = Arrays.copyOf(content, 1_000_000);
        for (int i = content.length; i < padded.length; i++) {
            padded[i] = period[i % periodBytes];
        }
        Manifest first = put(padded);

        assertThat(segmentsAddedBy(padded)).isZero();
        assertThat(put(padded)).isEqualTo(first);
    }

    @Test
    void aContentFirstUploadedInPartsIsFoundWhole() {
        put(Arrays.copyOfRange(content, 300_000, 500_000));
        put(Arrays.copyOfRange(content, 0, 100_000));
        put(Arrays.copyOfRange(content, 100_000, 300_000));

        assertThat(segmentsAddedBy(content)).isZero();
    }

    @Test
    void noiseThatRepeatsWithinASegmentIsCompressed() {
        options.meanSegmentBytes(1 << 20);
        byte[] twice = Samples.concat(Samples.random(1, 60_001), Samples.random(1, 60_001));
        assertThat(EntropyCheck.looksRandom(Slice.of(twice))).isTrue();

        assertContent(put(twice), twice);

        assertThat(engine().counters().packBytes()).isLessThan(61_000);
    }
}
