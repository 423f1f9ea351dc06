package org.onefold.engine.segment;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.Internal;

/** A segment's SHA-1, as its bytes 0 to 7, 8 to 15 and 16 to 19. */
@Internal
public record Fingerprint(long head, long middle, int tail) {
    public static Fingerprint of(Slice segment) {
        try {
            MessageDigest sha1 = MessageDigest.getInstance("SHA-1");
            sha1.update(segment.array(), segment.offset(), segment.length());
            return read(new ByteSource("a fingerprint", sha1.digest()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-1", e);
        }
    }

    public static Fingerprint read(ByteSource source) {
        return new Fingerprint(source.u64(), source.u64(), source.u32());
    }

    public void writeTo(ByteSink sink) {
        sink.u64(head).u64(middle).u32(tail);
    }
}
