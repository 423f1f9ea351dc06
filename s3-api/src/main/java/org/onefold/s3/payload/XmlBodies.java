package org.onefold.s3.payload;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.onefold.engine.resource.MemoryBudget;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.BodyPendingException;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlReader;

/** Reads XML bodies, within a bound on each and on the memory that all of them take together. Thread-safe. */
public final class XmlBodies {
    /** For all but the two below. */
    public static final int MAX_BYTES = 1 << 20;

    /** For the lists of DeleteObjects and CompleteMultipartUpload. */
    public static final int MAX_LIST_BYTES = 8 << 20;

    /** Bodies up to this size never wait. */
    private static final int SMALL_BYTES = 32 << 10;

    /** The bytes, their text and the tree are in memory together. */
    private static final int MEMORY_PER_BYTE = 8;

    private final MemoryBudget memory = new MemoryBudget(Runtime.getRuntime().maxMemory() / 8);

    /**
     * What {@code parser} makes of the document; empty if there is no body. It borrows memory only once the whole body
     * has arrived.
     *
     * @throws BodyPendingException until then
     */
    public <T> Optional<T> read(Payload payload, String root, int maxBytes, Function<XmlElement, T> parser) {
        LongFunction<S3Exception> tooLargeError = length ->
                S3Error.MAX_MESSAGE_LENGTH_EXCEEDED.because("The XML may take at most " + maxBytes + " bytes.");
        long length = payload.awaitWhole(maxBytes, tooLargeError);
        MemoryBudget.Loan loan = memory.borrow(length <= SMALL_BYTES ? 0 : length * MEMORY_PER_BYTE);
        try (loan) {
            byte[] body = payload.readWhole(maxBytes, tooLargeError);
            return body.length == 0 ? Optional.empty() : Optional.of(parser.apply(XmlReader.parse(body, root)));
        }
    }

    public <T> T require(Payload payload, String root, int maxBytes, Function<XmlElement, T> parser) {
        return read(payload, root, maxBytes, parser)
                .orElseThrow(() -> S3Error.MALFORMED_XML.because("The request needs a body: " + root + "."));
    }
}
