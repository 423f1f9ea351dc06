package org.onefold.engine.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.onefold.engine.Samples;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.codec.crypto.Sealer;
import org.onefold.engine.segment.Fingerprint;

class PackRecordTest {
    private final byte[] payload = Samples.random(1, 300);
    private final SegmentHeader header = new SegmentHeader(
            1L << 40,
            -7,
            new SegmentIdentity(payload.length, Fingerprint.of(Slice.of(payload)), -2),
            SegmentEncoding.Plain.RAW);
    private final byte[] encoded = new PackRecord(header, Slice.of(payload)).encode(Sealer.NONE);

    @Test
    void aRecordRoundTrips() {
        PackRecord record = PackRecord.decode("the record", encoded, Sealer.NONE);

        assertThat(record.header()).isEqualTo(header);
        assertThat(record.payload().copy()).isEqualTo(payload);
    }

    @Test
    void anyChangedByteIsDamage() {
        for (int i = 0; i < encoded.length; i++) {
            assertDamaged(Samples.flipped(encoded, i));
        }
    }

    @Test
    void anyOtherLengthIsDamage() {
        for (int length = 0; length < encoded.length; length++) {
            assertDamaged(Arrays.copyOf(encoded, length));
        }
        assertDamaged(Arrays.copyOf(encoded, encoded.length + 1));
    }

    @Test
    void zerosAreNotARecord() {
        for (int length = 0; length < 100; length++) {
            assertDamaged(new byte[length]);
        }
    }

    private static void assertDamaged(byte[] bytes) {
        assertThatThrownBy(() -> PackRecord.decode("the record", bytes, Sealer.NONE))
                .isInstanceOf(DamagedException.class)
                .hasMessageContaining("the record");
    }
}
