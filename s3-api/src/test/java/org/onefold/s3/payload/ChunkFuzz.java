package org.onefold.s3.payload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.onefold.s3.error.S3Exception;

/** Jazzer's target for the framing of chunks. */
public final class ChunkFuzz {
    private ChunkFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        accepts(input);
    }

    public static boolean accepts(byte[] input) {
        try (var body = new ChunkedBody(new ByteArrayInputStream(input), Framing.UNSIGNED_CHUNKS, null)) {
            if (body.readAllBytes().length >= input.length) {
                throw new AssertionError("a payload is as long as its framing");
            }
            return true;
        } catch (S3Exception e) {
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
