package org.onefold.s3.push;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

/** Reads what a {@link RecipeWriter} wrote, from a client that is not trusted. Not thread-safe. */
public final class RecipeReader {
    /** The head of an object of the most parts fits, and so does a literal. */
    private static final int MOST_FRAME_BYTES = 128 << 10;

    private final DataInputStream in;
    private final RecipeHead head;

    public RecipeReader(InputStream stream) {
        in = new DataInputStream(new BufferedInputStream(stream));
        head = RecipeHead.decode(frame());
    }

    public RecipeHead head() {
        return head;
    }

    Step next() {
        Step step = Step.decode(frame());
        try {
            if (step instanceof Step.End && in.read() >= 0) {
                throw S3Error.INVALID_REQUEST.because("The recipe goes on after its end.");
            }
        } catch (IOException e) {
            throw brokeOff();
        }
        return step;
    }

    private byte[] frame() {
        try {
            int length = in.readInt();
            if (length < 0 || length > MOST_FRAME_BYTES) {
                throw S3Error.INVALID_REQUEST.because(
                        "A step of a recipe takes at most " + MOST_FRAME_BYTES + " bytes.");
            }
            byte[] frame = new byte[length];
            in.readFully(frame);
            return frame;
        } catch (IOException e) {
            throw brokeOff();
        }
    }

    private static S3Exception brokeOff() {
        return S3Error.INCOMPLETE_BODY.because("The recipe broke off.");
    }
}
