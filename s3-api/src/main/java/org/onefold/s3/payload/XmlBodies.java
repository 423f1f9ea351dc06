package org.onefold.s3.payload;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.function.Function;
import org.onefold.engine.internal.memory.MemoryBudget;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlReader;

/** Reads XML bodies, within a bound on each and on the memory that all of them take together. Thread-safe. */
public final class XmlBodies {
    /** For all but the two below. */
    public static final int MOST_BYTES = 1 << 20;

    /** For the lists of DeleteObjects and CompleteMultipartUpload. */
    public static final int MOST_LIST_BYTES = 8 << 20;

    /** Bodies up to this size never wait. */
    private static final int SMALL_BYTES = 32 << 10;

    /** The bytes, their text and the tree are in memory together. */
    private static final int MEMORY_PER_BYTE = 8;

    private final MemoryBudget memory = new MemoryBudget(Runtime.getRuntime().maxMemory() / 8);

    public boolean isAnyWaiting() {
        return memory.waiting() > 0;
    }

    /** What {@code meaning} makes of the document; empty if there is no body. */
    public <T> Optional<T> read(Payload payload, String root, int mostBytes, Function<XmlElement, T> meaning) {
        long expected = requireNonNullElse(payload.declaredLength(), (long) mostBytes);
        MemoryBudget.Loan loan =
                memory.borrow(expected <= SMALL_BYTES || expected > mostBytes ? 0 : expected * MEMORY_PER_BYTE);
        try (loan) {
            var body = new ByteArrayOutputStream();
            payload.transferTo(
                    body,
                    null,
                    mostBytes,
                    length -> S3Error.MAX_MESSAGE_LENGTH_EXCEEDED.because(
                            "The XML may take at most " + mostBytes + " bytes."));
            return body.size() == 0
                    ? Optional.empty()
                    : Optional.of(meaning.apply(XmlReader.parse(body.toByteArray(), root)));
        }
    }

    public <T> T require(Payload payload, String root, int mostBytes, Function<XmlElement, T> meaning) {
        return read(payload, root, mostBytes, meaning)
                .orElseThrow(() -> S3Error.MALFORMED_XML.because("The request needs a body: " + root + "."));
    }
}
