package org.onefold.engine.descriptor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.engine.binary.FileKind;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.commit.EngineTables;
import org.onefold.engine.cut.SegmentSize;
import org.onefold.engine.disk.Disk;

/** A store's identity, its segment size and its secret. Kept both in a file and in the catalog. */
public final class Descriptor {
    public static final int ID_BYTES = 16;

    private static final int SECRET_BYTES = 32;
    private static final int MOST_FILE_BYTES = 1 << 20;
    private static final byte[] KEY = {};

    private final byte[] id;
    private final SegmentSize segmentSize;
    private final byte[] secret;

    private Descriptor(byte[] id, SegmentSize segmentSize, byte[] secret) {
        this.id = id;
        this.segmentSize = segmentSize;
        this.secret = secret;
    }

    public static Descriptor random(SegmentSize segmentSize) {
        var random = new SecureRandom();
        byte[] id = new byte[ID_BYTES];
        byte[] secret = new byte[SECRET_BYTES];
        random.nextBytes(id);
        random.nextBytes(secret);
        return new Descriptor(id, segmentSize, secret);
    }

    /** The descriptor in {@code file}, if there is such a file. */
    public static @Nullable Descriptor read(Disk disk, Path file) {
        return disk.exists(file) ? decode(file.toString(), disk.read(file, MOST_FILE_BYTES)) : null;
    }

    /** The catalog's descriptor, if it has one. */
    public static @Nullable Descriptor read(Catalog catalog) {
        byte[] stored = catalog.<byte @Nullable []>read(reader -> reader.get(EngineTables.DESCRIPTOR, KEY));
        return stored == null ? null : decode("the catalog's descriptor", stored);
    }

    private static Descriptor decode(String what, byte[] bytes) {
        ByteSource body = FileKind.DESCRIPTOR.body(what, bytes);
        return new Descriptor(body.raw(ID_BYTES), new SegmentSize(body.u32()), body.raw(SECRET_BYTES));
    }

    public void write(Disk disk, Path file) {
        disk.replace(file, encode());
    }

    public void write(Catalog catalog) {
        catalog.write(writer -> {
            writer.put(EngineTables.DESCRIPTOR, KEY, encode());
            return true;
        });
    }

    private byte[] encode() {
        return FileKind.DESCRIPTOR.header(
                new ByteSink().raw(id).u32(segmentSize.meanBytes()).raw(secret).toBytes());
    }

    public byte[] id() {
        return id.clone();
    }

    public SegmentSize segmentSize() {
        return segmentSize;
    }

    public boolean isOfSameStore(Descriptor other) {
        return Arrays.equals(id, other.id);
    }

    /** HMAC-SHA256 under the secret, of a purpose, a zero byte and a message. */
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

    /** A 32-byte key that serves one purpose alone. */
    public byte[] key(String purpose) {
        return keyedHash(purpose, new byte[0]);
    }
}
