package org.onefold.s3.checksum;

import com.dynatrace.hash4j.hashing.HashStream128;
import com.dynatrace.hash4j.hashing.HashStream64;
import com.dynatrace.hash4j.hashing.HashValue128;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.function.Supplier;
import org.onefold.engine.bytes.ByteSink;

/** Adapts the hash functions of the JDK and hash4j to {@link Digest}. */
final class Digests {
    private Digests() {}

    static Digest named(String name) {
        try {
            MessageDigest digest = MessageDigest.getInstance(name);
            return new Adapter(digest::update, digest::digest);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has " + name, e);
        }
    }

    static Digest of(java.util.zip.Checksum crc) {
        return new Adapter(
                crc::update, () -> new ByteSink().u32((int) crc.getValue()).toBytes());
    }

    static Digest of64(HashStream64 stream) {
        return new Adapter(
                stream::putBytes, () -> new ByteSink().u64(stream.getAsLong()).toBytes());
    }

    static Digest of128(HashStream128 stream) {
        return new Adapter(stream::putBytes, () -> {
            HashValue128 value = stream.get();
            return new ByteSink()
                    .u64(value.getMostSignificantBits())
                    .u64(value.getLeastSignificantBits())
                    .toBytes();
        });
    }

    private interface Input {
        void accept(byte[] bytes, int offset, int length);
    }

    private record Adapter(Input input, Supplier<byte[]> output) implements Digest {
        @Override
        public void update(byte[] bytes, int offset, int length) {
            input.accept(bytes, offset, length);
        }

        @Override
        public byte[] finish() {
            return output.get();
        }
    }
}
