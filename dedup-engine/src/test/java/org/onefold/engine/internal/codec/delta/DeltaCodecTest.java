package org.onefold.engine.internal.codec.delta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.Edits;
import org.onefold.engine.Samples;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.codec.compress.Compression;

class DeltaCodecTest {
    private final Compression compression = new Compression();
    private final DeltaCodec codec = new DeltaCodec(compression);
    private final MatchFinder finder = new MatchFinder();

    @AfterEach
    void close() {
        compression.close();
    }

    @Test
    void anyTargetComesBackFromAnyBases() {
        for (int seed = 0; seed < 1500; seed++) {
            var random = new Random(seed);
            List<byte[]> bases = Stream.generate(() -> content(random))
                    .limit(1 + random.nextInt(MatchFinder.MAX_BASES))
                    .toList();
            byte[][] parts = Stream.generate(() -> randomPart(bases, random))
                    .limit(random.nextInt(6))
                    .toArray(byte[][]::new);
            byte[] target = Edits.of(Samples.concat(parts), random.nextInt(20), random);

            Delta delta = encode(target, bases);

            assertThat(decode(delta, delta.payload)).as("seed %d", seed).isEqualTo(target);
        }
    }

    @Test
    void findsAMatchOf32BytesAtAnyAlignment() {
        byte[] base = Samples.random(1, 600);
        for (int offset = 100; offset < 132; offset++) {
            byte[] target = Samples.concat(
                    Samples.random(2, offset % 17),
                    Arrays.copyOfRange(base, offset, offset + 32),
                    Samples.random(3, 50));

            assertThat(encode(target, List.of(base)).copies.copiedBytes())
                    .as("offset %d", offset)
                    .isBetween(32, 34);
        }
    }

    @Test
    void aChangedByteCostsOneLiteral() {
        byte[] base = Samples.random(1, 65_536);

        Delta delta = encode(Samples.flipped(Samples.flipped(base, 30_000), 30_012), List.of(base));

        assertThat(delta.copies.copiedBytes()).isEqualTo(base.length - 2);
        assertThat(delta.payload.length).isLessThan(24);
    }

    @Test
    void aTargetThatStartsLikeATrainedDictionaryIsStillJustBytes() {
        byte[] base = Samples.concat(HexFormat.of().parseHex("37a430ec"), Samples.text(1, 5000));
        byte[] target = Samples.concat(base, Samples.text(2, 2000));

        Delta delta = encode(target, List.of(base));

        assertThat(delta.payload.length).isLessThan(1500);
        assertThat(decode(delta, delta.payload)).isEqualTo(target);
    }

    @Test
    void aRemovedBaseIsNotCopiedFrom() {
        byte[] kept = Samples.random(1, 3000);
        byte[] removed = Samples.random(2, 3000);
        finder.reset(6000);
        finder.add(kept);
        finder.add(removed);
        finder.removeLast();

        assertThat(finder.find(Samples.concat(removed, kept)).copiedBytes()).isBetween(3000, 3002);
    }

    @Test
    @Timeout(60)
    void aDamagedPayloadIsRefusedOrGivesTheRightLength() {
        int refused = 0;
        for (int seed = 0; seed < 3000; seed++) {
            var random = new Random(seed);
            byte[] base = Samples.text(seed, 4000);
            Delta delta = encode(Edits.of(base, 30, random), List.of(base));
            byte[] damaged = switch (seed % 3) {
                case 0 -> Samples.flipped(delta.payload, random.nextInt(delta.payload.length));
                case 1 -> Arrays.copyOf(delta.payload, random.nextInt(delta.payload.length));
                default -> Edits.of(delta.payload, 2, random);
            };
            try {
                assertThat(decode(delta, damaged)).as("seed %d", seed).hasSize(delta.length);
            } catch (DamagedException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1500);
    }

    @ParameterizedTest
    @ValueSource(longs = {Integer.MAX_VALUE, 1L << 40, Long.MAX_VALUE, Long.MIN_VALUE, -1})
    void hugeNumbersAreRefusedBeforeAnythingIsAllocated(long huge) {
        List<byte[]> bases = List.of(new byte[100]);
        List<byte[]> instructions = List.of(
                new ByteSink().varint(huge).varint(50).signedVarint(0).toBytes(),
                new ByteSink().varint(0).varint(huge).signedVarint(0).toBytes(),
                new ByteSink().varint(0).varint(100).signedVarint(huge).toBytes());
        List<byte[]> payloads = new ArrayList<>(
                List.of(new ByteSink().varint(huge).sized(new byte[9]).toBytes()));
        instructions.forEach(bytes ->
                payloads.add(new ByteSink().varint(bytes.length).sized(bytes).toBytes()));

        for (byte[] payload : payloads) {
            assertThatThrownBy(() -> codec.decode("a delta", Slice.of(payload), bases, 100))
                    .isInstanceOf(DamagedException.class);
        }
    }

    private static byte[] content(Random random) {
        int length = random.nextInt(1 << random.nextInt(15));
        byte[] period = Samples.random(random.nextLong(), 1 + random.nextInt(40));
        byte[] periodic = new byte[length];
        IntStream.range(0, length).forEach(i -> periodic[i] = period[i % period.length]);
        return List.of(
                        Samples.random(random.nextLong(), length),
                        Samples.text(random.nextLong(), length),
                        new byte[length],
                        periodic)
                .get(random.nextInt(4));
    }

    private static byte[] randomPart(List<byte[]> bases, Random random) {
        byte[] source = random.nextInt(4) == 0 ? content(random) : bases.get(random.nextInt(bases.size()));
        int from = random.nextInt(2) * random.nextInt(source.length + 1);
        return Arrays.copyOfRange(
                source, from, source.length - random.nextInt(2) * random.nextInt(source.length - from + 1));
    }

    private Delta encode(byte[] target, List<byte[]> bases) {
        finder.reset(target.length);
        bases.forEach(finder::add);
        CopyInstructions copies = finder.find(target);
        List<byte[]> used = IntStream.range(0, bases.size())
                .filter(base -> copies.copiedFrom(base) > 0)
                .mapToObj(bases::get)
                .toList();
        return new Delta(codec.encode(target, bases, copies), used, copies, target.length);
    }

    private byte[] decode(Delta delta, byte[] payload) {
        return codec.decode("a delta", Slice.of(payload), delta.bases, delta.length);
    }

    private record Delta(byte[] payload, List<byte[]> bases, CopyInstructions copies, int length) {}
}
