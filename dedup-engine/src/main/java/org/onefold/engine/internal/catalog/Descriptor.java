package org.onefold.engine.internal.catalog;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.codec.crypto.Sealer;
import org.onefold.engine.key.MasterKey;
import org.onefold.engine.segment.SegmentSize;

/** A store's identity, its segment size, and its secret, from which all its keys derive. Thread-safe. */
public final class Descriptor {
    public static final int ID_BYTES = 16;
    private static final int SECRET_BYTES = 32;

    private final byte[] id;
    private final SegmentSize segmentSize;
    private final boolean encrypted;
    private final byte[] secret;
    private final Sealer sealer;

    Descriptor(byte[] id, SegmentSize segmentSize, boolean encrypted, byte[] secret) {
        this.id = id;
        this.segmentSize = segmentSize;
        this.encrypted = encrypted;
        this.secret = secret;
        this.sealer = encrypted ? Sealer.of(key("encryption")) : Sealer.NONE;
    }

    public static Descriptor random(SegmentSize segmentSize, boolean encrypted) {
        var random = new SecureRandom();
        byte[] id = new byte[ID_BYTES];
        byte[] secret = new byte[SECRET_BYTES];
        random.nextBytes(id);
        random.nextBytes(secret);
        return new Descriptor(id, segmentSize, encrypted, secret);
    }

    /**
     * Returns the form to store. An encrypted store's secret is wrapped with {@code key}, or omitted if that is null.
     */
    public StoredDescriptor stored(@Nullable MasterKey key) {
        return new StoredDescriptor(
                FileKind.FORMAT_VERSION,
                id,
                segmentSize,
                encrypted,
                !encrypted ? secret : key == null ? new byte[0] : key.wrap(secret));
    }

    public byte[] id() {
        return id.clone();
    }

    public SegmentSize segmentSize() {
        return segmentSize;
    }

    public boolean isEncrypted() {
        return encrypted;
    }

    /** Encrypts and decrypts the store's packs and journal. */
    public Sealer sealer() {
        return sealer;
    }

    /** Computes HMAC-SHA256, keyed with the secret, over the purpose, a zero byte and the message. */
    public byte[] keyedHash(String purpose, byte[] message) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret, "HmacSHA256"));
            mac.update(purpose.getBytes(US_ASCII));
            mac.update((byte) 0);
            return mac.doFinal(message);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has HMAC-SHA256", e);
        }
    }

    /** Derives a 32-byte key for one purpose. */
    public byte[] key(String purpose) {
        return keyedHash(purpose, new byte[0]);
    }
}
