package org.onefold.server.advice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class OpaqueFormatTest {
    private static final byte[] TEXT = IntStream.range(0, 9000)
            .mapToObj(row -> "row " + row * 7919 + "\n")
            .collect(Collectors.joining())
            .getBytes(UTF_8);

    @Test
    void gzipIsOpaqueAndTextIsNot() throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(TEXT);
        }

        assertThat(OpaqueFormat.of(TEXT, TEXT)).isEmpty();
        assertThat(OpaqueFormat.of(packed.toByteArray(), packed.toByteArray())).contains(OpaqueFormat.COMPRESSED);
    }

    @Test
    void encryptionIsRecognisedByItsMagicBytesAndNotByRandomnessAlone() {
        byte[] noise = new byte[OpaqueFormat.SAMPLE_BYTES];
        new Random(1).nextBytes(noise);

        assertThat(OpaqueFormat.of("Salted__".getBytes(UTF_8), noise)).contains(OpaqueFormat.ENCRYPTED);
        assertThat(OpaqueFormat.of(noise, noise)).contains(OpaqueFormat.RANDOM);
        assertThat(OpaqueFormat.of(new byte[0], new byte[0])).isEmpty();
    }

    @Test
    void anUncompressedArchiveIsNotOpaque() {
        assertThat(OpaqueFormat.of(new byte[] {'P', 'K', 3, 4}, TEXT)).isEmpty();
    }
}
