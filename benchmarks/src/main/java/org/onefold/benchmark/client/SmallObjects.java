package org.onefold.benchmark.client;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.onefold.benchmark.process.BenchmarkException;

/** Numbered objects of 4 KiB, each with different content. Their keys are in random order. */
public record SmallObjects(SignedClient client, String prefix) {
    public static final int CONNECTIONS = 8;
    private static final int BYTES = 4 << 10;

    public void put(long number) throws IOException {
        client.put(path(number), content(number));
    }

    /** Downloads an object and verifies its content. */
    public void get(long number) throws IOException {
        if (!Arrays.equals(client.get(path(number)), content(number))) {
            throw new BenchmarkException(path(number) + " came back changed");
        }
    }

    public String path(long number) {
        return prefix + HexFormat.of().toHexDigits(new SplittableRandom(number).nextLong());
    }

    private byte[] content(long number) {
        byte[] bytes = new byte[BYTES];
        new SplittableRandom(new SplittableRandom(number + ((long) prefix.hashCode() << Integer.SIZE)).nextLong())
                .nextBytes(bytes);
        return bytes;
    }
}
