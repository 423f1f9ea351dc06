package org.onefold.s3.push;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

/** Reads what a {@link RecipeWriter} wrote, from a client that is not trusted. Not thread-safe. */
public final class RecipeReader {
    /** The head of an object of the most parts fits, and so does a literal. */
    private static final int MAX_FRAME_BYTES = 128 << 10;

    /** A head's parts take so many times more memory than bytes. */
    private static final int MEMORY_PER_HEADER_BYTE = 16;

    private final DataInputStream in;
    private final LongPredicate hasArrived;
    private final RecipeHeader header;
    private final int headerBytes;

    /** The length of the next frame if it has been read, and else -1. */
    private int nextLength = -1;

    /** Reads the head, which must have arrived. {@code hasArrived} says whether a read of so many bytes would not wait. */
    public RecipeReader(InputStream stream, LongPredicate hasArrived) {
        this.in = new DataInputStream(stream);
        this.hasArrived = hasArrived;
        headerBytes = readLength();
        header = RecipeHeader.decode(readFrame(headerBytes));
    }

    /** The length of the head in a recipe that has this {@code start}, which is four bytes unless the recipe is shorter. */
    public static int headerBytes(byte[] start) {
        if (start.length < Integer.BYTES) {
            throw truncated();
        }
        return Integer.BYTES + checked(ByteBuffer.wrap(start).getInt());
    }

    public RecipeHeader header() {
        return header;
    }

    /** About how much memory the head holds. */
    public long retainedBytes() {
        return (long) MEMORY_PER_HEADER_BYTE * headerBytes;
    }

    /** Null if the next step has not arrived yet. */
    @Nullable
    RecipeStep next() {
        if (nextLength < 0 && hasArrived.test(Integer.BYTES)) {
            nextLength = readLength();
        }
        // One byte more, to see that nothing follows the last step.
        if (nextLength < 0 || !hasArrived.test(nextLength + 1L)) {
            return null;
        }
        RecipeStep step = RecipeStep.decode(readFrame(nextLength));
        nextLength = -1;
        try {
            if (step instanceof RecipeStep.End && in.read() >= 0) {
                throw S3Error.INVALID_REQUEST.because("The recipe goes on after its end.");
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
            throw S3Error.INVALID_REQUEST.because("A step of a recipe takes at most " + MAX_FRAME_BYTES + " bytes.");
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
        return S3Error.INCOMPLETE_BODY.because("The recipe broke off.");
    }
}
