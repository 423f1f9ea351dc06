package org.onefold.engine.segment;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.compress.Compression;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.pack.PackStore;

/** Reads segments back. No byte is returned unchecked. Thread-safe. */
public final class SegmentReader {
    private static final int MOST_REMEMBERED_DAMAGE = 10_000;

    private final PackStore packs;
    private final Compression compression;
    private final SecretCheck check;
    private final Cache<Location, Boolean> damaged = Caffeine.newBuilder()
            .maximumSize(MOST_REMEMBERED_DAMAGE)
            .executor(Runnable::run)
            .build();

    public SegmentReader(PackStore packs, Compression compression, SecretCheck check) {
        this.packs = packs;
        this.compression = compression;
        this.check = check;
    }

    /**
     * The segment's bytes.
     *
     * @throws DamagedException if they cannot be had exactly as they were uploaded
     */
    public byte[] read(Location location) {
        try {
            return readChecked(location);
        } catch (DamagedException e) {
            damaged.put(location, true);
            throw e;
        }
    }

    /** Whether a read has found this record damaged. It is forgotten at a restart, or among very many others. */
    public boolean foundDamaged(Location location) {
        return damaged.getIfPresent(location) != null;
    }

    private byte[] readChecked(Location location) {
        PackPosition position = location.position();
        String what = "segment " + location.number() + " in pack " + position.pack();
        PackRecord record =
                PackRecord.decode(what, packs.read(position.pack(), position.offset(), location.recordBytes()));
        if (!record.header().equals(location.header())) {
            throw new DamagedException(what, "its record is not the one that the catalog describes");
        }
        byte[] segment = record.header().encoding() == Encoding.Plain.RAW
                ? record.payload().copy()
                : compression.decompress(what, record.payload(), location.length());
        if (segment.length != location.length()
                || check.of(Slice.of(segment)) != location.header().identity().check()) {
            throw new DamagedException(what, "it does not decode to the bytes that were stored");
        }
        return segment;
    }
}
