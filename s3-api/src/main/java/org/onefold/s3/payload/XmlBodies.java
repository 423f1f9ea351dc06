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

/** Reads XML request bodies, limiting both the size of each and their total memory. Thread-safe. */
public final class XmlBodies {
    /** The limit for all operations except DeleteObjects and CompleteMultipartUpload. */
    public static final int MAX_BYTES = 1 << 20;

    /** The limit for DeleteObjects and CompleteMultipartUpload, whose bodies are long lists. */
    public static final int MAX_LIST_BYTES = 8 << 20;

    /** Bodies up to this size never wait for memory. */
    private static final int SMALL_BYTES = 32 << 10;

    /** The raw bytes, the decoded text and the parsed tree are in memory at the same time. */
    private static final int MEMORY_PER_BYTE = 8;

    private final MemoryBudget memory = new MemoryBudget(Runtime.getRuntime().maxMemory() / 8);

    /**
     * Applies {@code parser} to the document, or returns empty if there is no body. Memory is borrowed only after the
     * whole body has arrived.
     *
     * @throws BodyPendingException if the body has not arrived yet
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
