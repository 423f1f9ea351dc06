package org.onefold.engine.segment;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.List;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.compress.Compression;
import org.onefold.engine.delta.DeltaCodec;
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

    private final Locations locations;
    private final DeltaCodec codec;
    private final BaseCache cache;

    public SegmentReader(
            PackStore packs, Locations locations, Compression compression, SecretCheck check, long cacheBytes) {
        this.locations = locations;
        this.codec = new DeltaCodec(compression);
        this.cache = new BaseCache(cacheBytes);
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

    /** Like {@link #read}, for a segment that is likely to be needed again. Callers must not change the bytes. */
    public byte[] readBase(Location location) {
        byte[] segment = cache.get(location.number());
        if (segment == null) {
            segment = read(location);
            cache.put(location.number(), segment);
        }
        return segment;
    }

    private byte[] decode(String what, PackRecord record) {
        Encoding encoding = record.header().encoding();
        int length = record.header().identity().length();
        if (encoding instanceof Encoding.Plain) {
            return encoding == Encoding.Plain.RAW
                    ? record.payload().copy()
                    : compression.decompress(what, record.payload(), length);
        }
        List<byte[]> bases = new ArrayList<>();
        for (long number : encoding.bases()) {
            Location base = locations.require(number);
            if (base.depth() >= encoding.depth()) {
                throw new DamagedException(what, "its base is as deep as itself");
            }
            bases.add(readBase(base));
        }
        return codec.decode(what, record.payload(), bases, length);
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
        byte[] segment = decode(what, record);
        if (segment.length != location.length()
                || check.of(Slice.of(segment)) != location.header().identity().check()) {
            throw new DamagedException(what, "it does not decode to the bytes that were stored");
        }
        return segment;
    }
}
