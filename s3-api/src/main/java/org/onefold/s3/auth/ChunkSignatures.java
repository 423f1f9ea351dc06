package org.onefold.s3.auth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import org.onefold.s3.error.S3Error;

/** Verifies the chain of signatures in one aws-chunked body. Not thread-safe. */
public final class ChunkSignatures {
    private static final String NO_HEADERS = SignatureV4.sha256(new byte[0]);

    private final SignatureV4 signer;
    private String previous;

    ChunkSignatures(SignatureV4 signer, String seed) {
        this.signer = signer;
        this.previous = seed;
    }

    public void checkChunk(byte[] sha256, String signature) {
        check(
                "a chunk",
                signer.stringToSign(
                        "-PAYLOAD", previous, NO_HEADERS, HexFormat.of().formatHex(sha256)),
                signature);
    }

    /** Checks the trailer, given as lines {@code name:value\n}. */
    public void checkTrailer(String lines, String signature) {
        check(
                "the trailer",
                signer.stringToSign("-TRAILER", previous, SignatureV4.sha256(lines.getBytes(ISO_8859_1))),
                signature);
    }

    private void check(String what, String stringToSign, String signature) {
        if (!signer.verify(stringToSign, signature)) {
            throw S3Error.SIGNATURE_DOES_NOT_MATCH
                    .because("The signature of " + what + " does not match the one that the server computed.")
                    .detail("StringToSign", stringToSign);
        }
        previous = signature;
    }
}
