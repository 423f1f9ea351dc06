package org.onefold.engine.damage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** What can happen to one file. */
enum Damage {
    FLIP,
    /** Flips a bit near the start of a block, where LMDB keeps its page headers and row pointers. */
    FLIP_HEADER,
    ZERO_BLOCK,
    TRUNCATE,
    DELETE,
    OLDER_VERSION;

    private static final int BLOCK_BYTES = 4096;
    private static final int HEADER_BYTES = 24;

    /** The {@code older} version may not exist, and then the file is deleted. */
    void apply(Path file, Path older, Random random) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int offset = random.nextInt(bytes.length);
        int block = offset - offset % BLOCK_BYTES;
        switch (this) {
            case FLIP -> bytes[offset] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            case FLIP_HEADER ->
                bytes[Math.min(block + random.nextInt(HEADER_BYTES), bytes.length - 1)] ^=
                        (byte) (1 << random.nextInt(Byte.SIZE));
            case ZERO_BLOCK -> Arrays.fill(bytes, block, Math.min(block + BLOCK_BYTES, bytes.length), (byte) 0);
            case TRUNCATE -> bytes = Arrays.copyOf(bytes, offset);
            case DELETE -> bytes = null;
            case OLDER_VERSION -> bytes = Files.exists(older) ? Files.readAllBytes(older) : null;
        }
        if (bytes == null) {
            Files.delete(file);
        } else {
            Files.write(file, bytes);
        }
    }
}
