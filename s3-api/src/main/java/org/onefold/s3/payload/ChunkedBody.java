package org.onefold.s3.payload;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.ChunkSignatures;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.error.S3Error;

/**
 * Decodes an {@code aws-chunked} body. Chunks are not buffered, so bytes are returned before their signature is
 * verified. Do not trust any of them until the stream has ended without an error.
 */
final class ChunkedBody extends InputStream {
    private static final int MAX_LINE_BYTES = 1024;
    private static final int MAX_TRAILER_LINES = 16;

    /**
     * Covers the end of a chunk, the next chunk header, and a trailer with one line too many, with their line feeds.
     */
    private static final int MAX_FRAMING_BYTES = (MAX_TRAILER_LINES + 3) * (MAX_LINE_BYTES + 1);

    private static final String TRAILER_SIGNATURE = "x-amz-trailer-signature";
    private static final Pattern CHUNK_HEADER =
            Pattern.compile("(\\p{XDigit}{1,15})(?:;chunk-signature=(\\p{XDigit}{64}))?");

    private final InputStream in;
    private final Framing framing;
    private final @Nullable ChunkSignatures signatures;
    private final SortedMap<String, String> trailer = new TreeMap<>();
    private Digest chunkHash = ChecksumAlgorithm.SHA256.start();
    private String chunkSignature = "";
    private long leftInChunk;
    private boolean inChunk;
    private boolean ended;

    /** The {@code signatures} are null if the chunks have none. */
    ChunkedBody(InputStream framed, Framing framing, @Nullable ChunkSignatures signatures) {
        this.in = framed;
        this.framing = framing;
        this.signatures = signatures;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (leftInChunk == 0 && !ended) {
            endChunk();
            startChunk();
        }
        if (ended) {
            return -1;
        }
        int count = in.read(bytes, offset, (int) Math.min(length, leftInChunk));
        if (count < 0) {
            throw S3Error.INCOMPLETE_BODY.because("The body ends within a chunk.");
        }
        if (signatures != null) {
            chunkHash.update(bytes, offset, count);
        }
        leftInChunk -= count;
        return count;
    }

    /** The maximum number of raw body bytes that the next read needs. */
    int neededBytes() {
        return leftInChunk > 0 ? 1 : MAX_FRAMING_BYTES;
    }

    private void endChunk() throws IOException {
        if (inChunk) {
            if (!"".equals(line())) {
                throw S3Error.INCOMPLETE_BODY.because("A chunk does not end where its size says.");
            }
            checkChunk();
        }
    }

    /** The trailer's fields, once the stream has ended. */
    Map<String, String> trailer() {
        return trailer;
    }

    private void startChunk() throws IOException {
        String line = line();
        Matcher header = CHUNK_HEADER.matcher(requireNonNullElse(line, ""));
        if (!header.matches()) {
            throw S3Error.INCOMPLETE_BODY.because(
                    line == null ? "The body ends without its final chunk." : "A chunk does not start with its size.");
        }
        leftInChunk = Long.parseLong(header.group(1), 16);
        inChunk = true;
        chunkSignature = requireNonNullElse(header.group(2), "");
        if (leftInChunk == 0) {
            checkChunk();
            readTrailer();
            ended = true;
        }
    }

    private void checkChunk() {
        if (signatures != null) {
            signatures.checkChunk(chunkHash.finish(), chunkSignature);
            chunkHash = ChecksumAlgorithm.SHA256.start();
        }
    }

    /** Reads to the end of the body, since clients differ in where they put empty lines. */
    private void readTrailer() throws IOException {
        int lines = 0;
        for (String line = line(); line != null; line = line()) {
            String[] fields = line.split(":", 2);
            if (++lines > MAX_TRAILER_LINES || (!line.isEmpty() && fields.length != 2)) {
                throw S3Error.MALFORMED_TRAILER.because("What follows the final chunk is not a trailer.");
            } else if (!line.isEmpty()) {
                trailer.merge(
                        fields[0].strip().toLowerCase(Locale.ROOT),
                        fields[1].strip(),
                        (first, next) -> first + "," + next);
            }
        }
        String signature = requireNonNullElse(trailer.remove(TRAILER_SIGNATURE), "");
        if (signatures != null && (framing == Framing.SIGNED_CHUNKS_AND_TRAILER || !trailer.isEmpty())) {
            var text = new StringBuilder();
            trailer.forEach(
                    (name, value) -> text.append(name).append(':').append(value).append('\n'));
            signatures.checkTrailer(text.toString(), signature);
        }
    }

    /** Returns the next line without its terminator, or null at the end of the body. */
    private @Nullable String line() throws IOException {
        var line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0 && line.isEmpty()) {
                return null;
            } else if (next < 0 || line.length() == MAX_LINE_BYTES) {
                throw S3Error.INCOMPLETE_BODY.because("A line in the aws-chunked framing is truncated or too long.");
            }
            line.append((char) next);
        }
        return line.toString().stripTrailing();
    }
}
