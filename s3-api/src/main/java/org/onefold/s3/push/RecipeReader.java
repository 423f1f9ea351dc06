package org.onefold.s3.push;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

/** Reads a recipe written by {@link RecipeWriter}. The input comes from an untrusted client. Not thread-safe. */
public final class RecipeReader {
    /** Large enough for the header of an object with the maximum number of parts, and for a literal. */
    private static final int MAX_FRAME_BYTES = 128 << 10;

    /** The ratio of a decoded header's memory to its encoded size. */
    private static final int MEMORY_PER_HEADER_BYTE = 16;

    private final DataInputStream in;
    private final LongPredicate hasArrived;
    private final RecipeHeader header;
    private final int headerBytes;

    /** The length of the next frame if it has been read, and else -1. */
    private int nextLength = -1;

    /**
     * Reads the header, which must have arrived. {@code hasArrived} tells whether a given number of bytes can be read
     * without blocking.
     */
    public RecipeReader(InputStream stream, LongPredicate hasArrived) {
        this.in = new DataInputStream(stream);
        this.hasArrived = hasArrived;
        headerBytes = readLength();
        header = RecipeHeader.decode(readFrame(headerBytes));
    }

    /**
     * The length of the header's frame. {@code start} is the recipe's first four bytes, or fewer if it is truncated.
     */
    public static int headerBytes(byte[] start) {
        if (start.length < Integer.BYTES) {
            throw truncated();
        }
        return Integer.BYTES + checked(ByteBuffer.wrap(start).getInt());
    }

    public RecipeHeader header() {
        return header;
    }

    /** An estimate of the memory that the header holds. */
    public long retainedBytes() {
        return (long) MEMORY_PER_HEADER_BYTE * headerBytes;
    }

    /** Null if the next step has not arrived yet. */
    @Nullable
    RecipeStep next() {
        if (nextLength < 0 && hasArrived.test(Integer.BYTES)) {
            nextLength = readLength();
        }
        // Wait for one extra byte, to check that nothing follows the last step.
        if (nextLength < 0 || !hasArrived.test(nextLength + 1L)) {
            return null;
        }
        RecipeStep step = RecipeStep.decode(readFrame(nextLength));
        nextLength = -1;
        try {
            if (step instanceof RecipeStep.End && in.read() >= 0) {
                throw S3Error.INVALID_REQUEST.because("The recipe has data after its last step.");
            }
        } catch (IOException e) {
            throw truncated();
        }
        return step;
    }

    private int readLength() {
        return checked(ByteBuffer.wrap(readFrame(Integer.BYTES)).getInt());
    }

    private static int checked(int length) {
        if (length < 0 || length > MAX_FRAME_BYTES) {
            throw S3Error.INVALID_REQUEST.because("A recipe step may take at most " + MAX_FRAME_BYTES + " bytes.");
        }
        return length;
    }

    private byte[] readFrame(int length) {
        try {
            byte[] frame = new byte[length];
            in.readFully(frame);
            return frame;
        } catch (IOException e) {
            throw truncated();
        }
    }

    private static S3Exception truncated() {
        return S3Error.INCOMPLETE_BODY.because("The recipe is truncated.");
    }
}
