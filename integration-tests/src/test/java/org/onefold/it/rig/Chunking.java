package org.onefold.it.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/** The forms of an {@code aws-chunked} body. */
public enum Chunking {
    SIGNED("STREAMING-AWS4-HMAC-SHA256-PAYLOAD"),
    SIGNED_WITH_TRAILER("STREAMING-AWS4-HMAC-SHA256-PAYLOAD-TRAILER"),
    UNSIGNED_WITH_TRAILER("STREAMING-UNSIGNED-PAYLOAD-TRAILER");

    private static final int CHUNK_BYTES = 8192;

    private final String payloadHash;

    Chunking(String payloadHash) {
        this.payloadHash = payloadHash;
    }

    public String payloadHash() {
        return payloadHash;
    }

    /** The framed body, with one character for each byte. The {@code trailer} is {@code name:value}. */
    String frame(byte[] payload, String trailer, SigV4 signer, String seed) {
        var out = new StringBuilder();
        String signature = seed;
        int position = 0;
        byte[] chunk;
        do {
            chunk = Arrays.copyOfRange(payload, position, Math.min(payload.length, position + CHUNK_BYTES));
            position += chunk.length;
            signature = signer.ofChunk(signature, Hashes.sha256(chunk));
            out.append(Integer.toHexString(chunk.length))
                    .append(this == UNSIGNED_WITH_TRAILER ? "" : ";chunk-signature=" + signature)
                    .append("\r\n")
                    .append(chunk.length == 0 ? "" : new String(chunk, ISO_8859_1) + "\r\n");
        } while (chunk.length > 0);
        if (this != SIGNED) {
            out.append(trailer).append("\r\n");
        }
        if (this == SIGNED_WITH_TRAILER) {
            out.append("x-amz-trailer-signature:" + signer.ofTrailer(signature, trailer) + "\r\n");
        }
        return out.append("\r\n").toString();
    }
}
