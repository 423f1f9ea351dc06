package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.fault.DamagedException;

class ManifestTest extends StoreFixture {
    private final Random random = new Random(1);

    @Test
    void rangesOfALongContent() {
        byte[] content = Samples.random(1, 3 << 20);

        assertRanges(put(content), content);
    }

    @Test
    void rangesOfAContentWithMoreExtentsThanANodeHolds() {
        byte[] content = Samples.concat(Samples.random(1, 50_000), new byte[20 << 20], Samples.random(2, 50_000));

        assertRanges(put(content), content);
    }

    @Test
    void slicesOfSlicesStoreNothing() {
        byte[] content = Samples.text(1, 2 << 20);
        Manifest manifest = put(content);
        long packBytes = engine().counters().packBytes();

        while (content.length > 0) {
            int from = random.nextInt(content.length / 4 + 1);
            int to = content.length - 1 - random.nextInt(content.length / 4 + 1);
            manifest = slice(ALICE, manifest, from, to - from);
            content = Arrays.copyOfRange(content, from, to);
            assertContent(manifest, content);
        }

        assertThat(manifest).isEqualTo(Manifest.EMPTY);
        assertThat(engine().counters().packBytes()).isEqualTo(packBytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 1023, 1024, 1025, 2048, 10_000})
    void joinedPartsReadAsOne(int count) {
        byte[] source = Samples.random(1, 100_000);
        var expected = new ByteArrayOutputStream();
        List<Manifest> parts = new ArrayList<>();
        Manifest whole;
        try (Content content = open(put(source))) {
            for (int i = 0; i < count; i++) {
                int offset = random.nextInt(source.length - 200);
                int length = random.nextInt(1, 200);
                parts.add(content.slice(offset, length));
                expected.write(source, offset, length);
            }
            parts.add(count / 2, Manifest.EMPTY);
            whole = join(ALICE, parts);
        }
        closeEngine();

        assertRanges(whole, expected.toByteArray());
        assertContent(slice(BOB, whole, 0, whole.length()), expected.toByteArray());
    }

    @Test
    void aDeepTreeHoldsMoreThanFourGibibytesAndHasALimit() {
        byte[] unit = Samples.random(1, 10_001);
        Manifest doubled = put(unit);
        for (int height = 1; height <= 32; height++) {
            doubled = join(ALICE, List.of(doubled, doubled));
        }
        Manifest deepest = Manifest.fromBytes(doubled.toBytes());
        closeEngine();

        assertThat(deepest.length()).isEqualTo(10_001L << 32);
        for (long offset : random.longs(50, 0, deepest.length() - 100).toArray()) {
            int from = (int) (offset % unit.length);
            assertThat(read(deepest, offset, 100))
                    .isEqualTo(Arrays.copyOfRange(Samples.concat(unit, unit), from, from + 100));
        }
        assertThatThrownBy(() -> join(ALICE, List.of(deepest, deepest))).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({"-1, 1", "0, -1", "0, 101", "101, 0", "1, 9223372036854775807"})
    void aRangeOutsideTheContentIsRefused(long offset, long length) {
        Manifest manifest = put(new byte[100]);

        assertThatThrownBy(() -> read(manifest, offset, length)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> slice(ALICE, manifest, offset, length)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    private void assertRanges(Manifest manifest, byte[] expected) {
        assertContent(Manifest.fromBytes(manifest.toBytes()), expected);
        for (int i = 0; i < 50; i++) {
            int from = random.nextInt(expected.length + 1);
            int to = Math.min(expected.length, from + random.nextInt(1 << random.nextInt(16)));
            assertThat(read(manifest, from, to - from))
                    .as("%d up to %d", from, to)
                    .isEqualTo(Arrays.copyOfRange(expected, from, to));
        }
    }

    @Test
    void aLengthThatCannotBeIsRefusedBeforeAnythingIsAllocated() {
        try (Content content = open(put(new byte[100]))) {
            assertThatThrownBy(() -> content.read(0, -1)).isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> content.read(0, Integer.MAX_VALUE)).isInstanceOf(IndexOutOfBoundsException.class);
        }
        assertThatThrownBy(() -> engine().upload(Domain.DEFAULT, -1)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void bytesThatAreMoreOrLessThanOneManifestAreRefused() {
        byte[] bytes = put(new byte[100]).toBytes();

        for (int length : new int[] {0, bytes.length - 1, bytes.length + 1}) {
            assertThatThrownBy(() -> Manifest.fromBytes(Arrays.copyOf(bytes, length)))
                    .isInstanceOf(DamagedException.class);
        }
    }
}
