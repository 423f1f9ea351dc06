package org.onefold.cluster.dedup;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Optional;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.catalog.Descriptor;

/**
 * Signs and verifies the messages between nodes, using the store's secret.
 *
 * <p>A request consists of the header's length (u32), the header, the header's signature and the body. A response
 * consists of its signature and its body.
 */
public record MessageSigner(Descriptor descriptor) {
    private static final int HASH_BYTES = 32;
    private static final int MAX_HEADER_BYTES = 1 << 10;

    /**
     * Returns everything that precedes a request's body. The signature is valid only for the member
     * {@code recipientId}.
     */
    byte[] signRequest(long recipientId, ByteSink operation, Slice body) {
        byte[] header = new ByteSink()
                .u64(recipientId)
                .varint(body.length())
                .raw(sha256(body))
                .raw(operation.toBytes())
                .toBytes();
        return new ByteSink()
                .u32(header.length)
                .raw(header)
                .raw(descriptor.keyedHash("node request", header))
                .toBytes();
    }

    /**
     * Reads a request up to its body. Returns empty unless a node of this cluster signed it for the member
     * {@code recipientId}.
     */
    Optional<Request> verifyRequest(long recipientId, InputStream in) throws IOException {
        var data = new DataInputStream(in);
        int length = data.readInt();
        if (length < 0 || length > MAX_HEADER_BYTES) {
            return Optional.empty();
        }
        byte[] header = data.readNBytes(length);
        byte[] signature = data.readNBytes(HASH_BYTES);
        var source = new ByteSource("a node's request", header);
        return MessageDigest.isEqual(signature, descriptor.keyedHash("node request", header))
                        && source.u64() == recipientId
                ? Optional.of(new Request(signature, source.count(Integer.MAX_VALUE), source.raw(HASH_BYTES), source))
                : Optional.empty();
    }

    byte[] signResponse(Request request, byte[] body) {
        return new ByteSink()
                .raw(responseSignature(request.signature, body))
                .raw(body)
                .toBytes();
    }

    /** Verifies the response to the request that began with {@code header}, and returns its body. */
    ByteSource verifyResponse(byte[] header, byte[] response) {
        var source = new ByteSource("a node's response", response);
        byte[] signature = source.raw(HASH_BYTES);
        byte[] body = Arrays.copyOfRange(response, HASH_BYTES, response.length);
        if (!MessageDigest.isEqual(
                signature,
                responseSignature(Arrays.copyOfRange(header, header.length - HASH_BYTES, header.length), body))) {
            throw source.damaged("it is not signed with this store's secret");
        }
        return source;
    }

    /** The purpose string is part of the protocol between nodes, and must not change. */
    private byte[] responseSignature(byte[] requestSignature, byte[] body) {
        return descriptor.keyedHash(
                "node answer", new ByteSink().raw(requestSignature).raw(body).toBytes());
    }

    private static byte[] sha256(Slice bytes) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(bytes.array(), bytes.offset(), bytes.length());
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** A request whose header has been verified. */
    record Request(byte[] signature, int bodyBytes, byte[] bodyHash, ByteSource operation) {
        /** Reads the body. Returns empty if it does not match the signed hash. */
        Optional<byte[]> readBody(InputStream in) throws IOException {
            byte[] body = new byte[bodyBytes];
            new DataInputStream(in).readFully(body);
            return Optional.of(body).filter(bytes -> Arrays.equals(sha256(Slice.of(bytes)), bodyHash));
        }
    }
}
