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
 * Signs and checks what nodes send each other, under the store's secret. A request is the length of its head (u32), the
 * head, the head's signature, and the body. An answer is its signature and its body.
 */
public record MessageSigner(Descriptor descriptor) {
    private static final int HASH_BYTES = 32;
    private static final int MAX_HEAD_BYTES = 1 << 10;

    /** All of a request that precedes its body. It is good only for the member {@code to}. */
    byte[] head(long to, ByteSink question, Slice body) {
        byte[] head = new ByteSink()
                .u64(to)
                .varint(body.length())
                .raw(sha256(body))
                .raw(question.toBytes())
                .toBytes();
        return new ByteSink()
                .u32(head.length)
                .raw(head)
                .raw(descriptor.keyedHash("node request", head))
                .toBytes();
    }

    /** Reads a request up to its body. Empty if no node of this store has signed it for the member {@code to}. */
    Optional<Request> open(long to, InputStream in) throws IOException {
        var data = new DataInputStream(in);
        int length = data.readInt();
        if (length < 0 || length > MAX_HEAD_BYTES) {
            return Optional.empty();
        }
        byte[] head = data.readNBytes(length);
        byte[] signature = data.readNBytes(HASH_BYTES);
        var source = new ByteSource("a node's request", head);
        return MessageDigest.isEqual(signature, descriptor.keyedHash("node request", head)) && source.u64() == to
                ? Optional.of(new Request(signature, source.count(Integer.MAX_VALUE), source.raw(HASH_BYTES), source))
                : Optional.empty();
    }

    byte[] answer(Request request, byte[] body) {
        return new ByteSink()
                .raw(signatureOfAnswer(request.signature, body))
                .raw(body)
                .toBytes();
    }

    /** The body of the answer to the request that began with {@code head}. */
    ByteSource openAnswer(byte[] head, byte[] answer) {
        var source = new ByteSource("a node's answer", answer);
        byte[] signature = source.raw(HASH_BYTES);
        byte[] body = Arrays.copyOfRange(answer, HASH_BYTES, answer.length);
        if (!MessageDigest.isEqual(
                signature, signatureOfAnswer(Arrays.copyOfRange(head, head.length - HASH_BYTES, head.length), body))) {
            throw source.damaged("it is not signed with this store's secret");
        }
        return source;
    }

    private byte[] signatureOfAnswer(byte[] ofRequest, byte[] body) {
        return descriptor.keyedHash(
                "node answer", new ByteSink().raw(ofRequest).raw(body).toBytes());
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

    /** A request whose head is sound. */
    record Request(byte[] signature, int bodyBytes, byte[] bodyHash, ByteSource question) {
        /** Empty if it is not the one that was signed. */
        Optional<byte[]> readBody(InputStream in) throws IOException {
            byte[] body = new byte[bodyBytes];
            new DataInputStream(in).readFully(body);
            return Optional.of(body).filter(bytes -> Arrays.equals(sha256(Slice.of(bytes)), bodyHash));
        }
    }
}
