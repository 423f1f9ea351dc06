package org.onefold.s3.checksum;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ChecksumsTest {
    @ParameterizedTest
    @CsvSource({"CRC32, cbf43926", "CRC32C, e3069283", "CRC64NVME, ae8b14860a799888"})
    void aCrcHasItsCheckValue(ChecksumAlgorithm algorithm, String expected) {
        assertThat(HexFormat.of().formatHex(algorithm.of("123456789".getBytes(US_ASCII))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @EnumSource(names = {"CRC32", "CRC32C", "CRC64NVME"})
    void joinedCrcsAreTheCrcOfTheWhole(ChecksumAlgorithm algorithm) {
        for (int seed = 0; seed < 100; seed++) {
            var random = new Random(seed);
            var whole = new ByteArrayOutputStream();
            List<byte[]> parts = Stream.generate(() -> new byte[random.nextInt(1 << random.nextInt(16))])
                    .limit(1 + random.nextInt(5))
                    .toList();
            parts.forEach(random::nextBytes);
            parts.forEach(whole::writeBytes);
            Checksum joined = new MultipartChecksum(algorithm, ChecksumType.FULL_OBJECT)
                    .of(parts, part -> Checksum.of(algorithm, algorithm.of(part)), part -> part.length);
            assertThat(joined).as("seed %d", seed).isEqualTo(Checksum.of(algorithm, algorithm.of(whole.toByteArray())));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDigestDoesNotDependOnHowTheBytesArrive(ChecksumAlgorithm algorithm) {
        byte[] bytes = new byte[5050];
        new Random(1).nextBytes(bytes);
        Digest digest = algorithm.start();
        for (int length = 0; length <= 100; length++) {
            digest.update(bytes, length * (length - 1) / 2, length);
        }
        assertThat(digest.finish()).isEqualTo(algorithm.of(bytes));
    }
}
