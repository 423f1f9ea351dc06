package org.onefold.it.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Incompressible content generated from a seed. It repeats one block, so even a huge content needs little memory or
 * disk.
 */
public record Generated(byte[] block, long length) {
    /** An odd length, so that bytes from a wrong offset do not match by chance. */
    private static final int PERIOD_BYTES = (16 << 20) + 7;

    private static final int STEP_BYTES = 256 << 10;

    public static byte[] bytes(long seed, int length) {
        byte[] bytes = new byte[length];
        new SplittableRandom(seed).nextBytes(bytes);
        return bytes;
    }

    public static Generated repeating(long seed, long length) {
        return new Generated(bytes(seed, PERIOD_BYTES), length);
    }

    /** Writes a file without duplicates: the prefix, followed by {@code megabytes} million bytes. */
    public static Path file(Path file, String prefix, int megabytes) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(prefix.getBytes(UTF_8));
            for (int i = 0; i < megabytes; i++) {
                out.write(bytes(i, 1_000_000));
            }
        }
        return file;
    }

    public void writeTo(OutputStream out, long from, long to) throws IOException {
        for (long position = from; position < to; position += step(position, to)) {
            out.write(block, (int) (position % block.length), step(position, to));
        }
    }

    /** Asserts that the stream holds exactly this content from {@code from} on, and closes it. */
    public void verify(InputStream stream, long from) throws IOException {
        try (stream) {
            byte[] buffer = new byte[STEP_BYTES];
            for (long position = from; position < length; position += step(position, length)) {
                int start = (int) (position % block.length);
                int count = stream.readNBytes(buffer, 0, step(position, length));
                assertThat(Arrays.mismatch(buffer, 0, count, block, start, start + step(position, length)))
                        .as("the first difference after byte %d", position)
                        .isEqualTo(-1);
            }
            assertThat(stream.read()).as("what follows the end").isEqualTo(-1);
        }
    }

    private int step(long position, long end) {
        return (int) Math.min(Math.min(STEP_BYTES, end - position), block.length - position % block.length);
    }
}
