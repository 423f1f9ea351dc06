package org.onefold.engine.bytes;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.Samples;
import org.onefold.engine.fault.DamagedException;

class ByteSourceTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 1, -1, 127, 128, 16_383, 16_384, 1L << 31, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE})
    void numbersRoundTrip(long value) {
        ByteSource source = sourceOf(new ByteSink(0)
                .u8((int) value)
                .u32((int) value)
                .u64(value)
                .varint(value)
                .signedVarint(value));

        assertThat(source.u8()).isEqualTo((int) value & 0xFF);
        assertThat(source.u32()).isEqualTo((int) value);
        assertThat(source.u64()).isEqualTo(value);
        assertThat(source.varint()).isEqualTo(value);
        assertThat(source.signedVarint()).isEqualTo(value);
        assertThat(source.remaining()).isZero();
    }

    @Test
    void bytesAndTextRoundTrip() {
        byte[] bytes = Samples.random(1, 1000);
        ByteSource source = sourceOf(new ByteSink()
                .sized(bytes)
                .text("żółw 🐢")
                .flag(true)
                .flag(false)
                .raw(bytes, 10, 5));

        assertThat(source.sized()).isEqualTo(bytes);
        assertThat(source.text()).isEqualTo("żółw 🐢");
        assertThat(source.flag()).isTrue();
        assertThat(source.flag()).isFalse();
        assertThat(source.raw(5)).isEqualTo(Arrays.copyOfRange(bytes, 10, 15));
    }

    @Test
    void theStoredFormDoesNotChange() {
        assertThat(new ByteSink()
                        .u64(258)
                        .varint(300)
                        .signedVarint(-2)
                        .text("a")
                        .toBytes())
                .asHexString()
                .isEqualTo("0000000000000102" + "AC02" + "03" + "0161");
        assertThat(new ByteSink()
                        .raw("123456789".getBytes(US_ASCII))
                        .appendChecksum()
                        .toBytes())
                .asHexString()
                .endsWith("E3069283");
    }

    @Test
    void readsStopAtTheEndOfTheRangeNotOfTheArray() {
        var source = new ByteSource("the sample", new byte[] {1, 2, 3, 4, 5, 6}, 1, 3);

        assertThatThrownBy(source::u32).isInstanceOf(DamagedException.class).hasMessageContaining("the sample");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, Integer.MAX_VALUE, 1L << 32, -1})
    void aLengthBeyondTheInputIsDamage(long length) {
        assertThatThrownBy(sourceOf(new ByteSink().varint(length))::sized).isInstanceOf(DamagedException.class);
    }

    @Test
    void valuesOutOfRangeAreDamage() {
        assertThatThrownBy(sourceOf(new ByteSink().u64(-1).u64(-1).u8(0))::varint)
                .isInstanceOf(DamagedException.class);
        assertThatThrownBy(sourceOf(new ByteSink().u8(2))::flag).isInstanceOf(DamagedException.class);
    }

    @Test
    void theChecksumDetectsAnyChangedOrMissingByte() {
        byte[] checksummed = new ByteSink().text("sealed").appendChecksum().toBytes();
        assertThat(ByteSource.verifyChecksum("it", checksummed).text()).isEqualTo("sealed");

        for (int i = 0; i < checksummed.length; i++) {
            for (byte[] bad : List.of(Samples.flipped(checksummed, i), Arrays.copyOf(checksummed, i))) {
                assertThatThrownBy(() -> ByteSource.verifyChecksum("it", bad)).isInstanceOf(DamagedException.class);
            }
        }
    }

    private static ByteSource sourceOf(ByteSink sink) {
        return new ByteSource("a record", sink.toBytes());
    }
}
