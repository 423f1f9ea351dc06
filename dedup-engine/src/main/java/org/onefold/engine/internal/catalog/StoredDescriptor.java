package org.onefold.engine.internal.catalog;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.key.MasterKey;
import org.onefold.engine.segment.SegmentSize;

/** A {@link Descriptor} in the form in which a file or the catalog stores it. */
public final class StoredDescriptor {

    private static final byte[] KEY = {};

    private final int format;
    private final byte[] id;
    private final SegmentSize segmentSize;
    private final boolean encrypted;

    /**
     * The secret, wrapped if the store is encrypted. An encrypted store omits it from LMDB, since old pages would keep
     * it under a former master key.
     */
    private final byte[] secret;

    StoredDescriptor(int format, byte[] id, SegmentSize segmentSize, boolean encrypted, byte[] secret) {
        this.format = format;
        this.id = id;
        this.segmentSize = segmentSize;
        this.encrypted = encrypted;
        this.secret = secret;
    }

    /** The catalog's descriptor, if it has one. */
    public static @Nullable StoredDescriptor read(Catalog catalog) {
        return catalog.<@Nullable StoredDescriptor>read(StoredDescriptor::read);
    }

    public static @Nullable StoredDescriptor read(CatalogReader reader) {
        byte[] stored = reader.get(EngineTables.DESCRIPTOR, KEY);
        return stored == null ? null : decode("the catalog's descriptor", stored);
    }

    public static StoredDescriptor decode(String what, byte[] bytes) {
        ByteSource body = FileKind.DESCRIPTOR.body(what, bytes);
        return new StoredDescriptor(
                FileKind.formatOf(bytes),
                body.raw(Descriptor.ID_BYTES),
                new SegmentSize(body.u32()),
                body.flag(),
                body.sized());
    }

    public StoredDescriptor write(CatalogWriter writer) {
        writer.put(EngineTables.DESCRIPTOR, KEY, encode());
        return this;
    }

    public byte[] encode() {
        return FileKind.DESCRIPTOR.header(
                format,
                new ByteSink()
                        .raw(id)
                        .u32(segmentSize.meanBytes())
                        .flag(encrypted)
                        .sized(secret)
                        .toBytes());
    }

    /** Whether a release with an earlier format wrote it, and would still open the store. */
    public boolean hasOlderFormat() {
        return format < FileKind.FORMAT_VERSION;
    }

    public boolean isEncrypted() {
        return encrypted;
    }

    public boolean belongsToSameStore(StoredDescriptor other) {
        return Arrays.equals(id, other.id);
    }

    /** Returns the descriptor, or null if it is encrypted and {@code key} does not unwrap its secret. */
    public @Nullable Descriptor unlock(@Nullable MasterKey key) {
        byte[] plainSecret = !encrypted ? secret : key == null ? null : key.unwrap(secret);
        return plainSecret == null ? null : new Descriptor(id, segmentSize, encrypted, plainSecret);
    }
}
