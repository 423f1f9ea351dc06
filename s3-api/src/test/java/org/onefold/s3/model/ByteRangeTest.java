package org.onefold.s3.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.s3.error.S3Error;

class ByteRangeTest {
    @ParameterizedTest
    @CsvSource({
        "bytes=0-0, 0, 1",
        "bytes=9-, 9, 1",
        "bytes=-3, 7, 3",
        "bytes=-11, 0, 10",
        "Bytes=2-99999999999999999999, 2, 8",
        "bytes=00000000000000000001-2, 1, 2"
    })
    void aReadIsTrimmedToTheObject(String header, long offset, long length) {
        assertThat(ByteRange.ofRead(header, 10)).isEqualTo(new ByteRange(offset, length));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bytes=-", "bytes=3-2", "bytes=0-1,3-4", "lines=0-1", "bytes=a-b"})
    void aMalformedReadIsIgnored(String header) {
        assertThat(ByteRange.ofRead(header, 10)).isNull();
    }

    @ParameterizedTest
    @CsvSource({"bytes=10-, 10", "bytes=-0, 10", "bytes=0-, 0", "bytes=99999999999999999999-, 10"})
    void aReadOfNoByteIsRefused(String header, long size) {
        assertRefused(S3Error.INVALID_RANGE, () -> ByteRange.ofRead(header, size));
    }

    @Test
    void aCopyNeedsBothEndsWithinTheObject() {
        assertThat(ByteRange.ofCopy("bytes=1-9", 10)).isEqualTo(new ByteRange(1, 9));
        assertRefused(S3Error.INVALID_RANGE, () -> ByteRange.ofCopy("bytes=1-10", 10));
        for (String header : List.of("bytes=1-", "bytes=-1", "bytes=2-1", "1-2")) {
            assertRefused(S3Error.INVALID_ARGUMENT, () -> ByteRange.ofCopy(header, 10));
        }
    }
}
