package org.onefold.engine.internal.storage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.ScratchBuffer;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.codec.crypto.Sealer;
import org.onefold.engine.internal.codec.delta.DeltaCodec;

/** Reads segments back, from whichever copy is intact. No byte is returned unchecked. Thread-safe. */
public final class SegmentReader {
    private final PackStore packs;
    private final SegmentLocations locations;
    private final Compression compression;
    private final DeltaCodec codec;
    private final KeyedChecksum checksum;
    private final Sealer sealer;
    private final BaseCache cache;
    private final DamageListener listener;

    public SegmentReader(
            PackStore packs,
            SegmentLocations locations,
            Compression compression,
            KeyedChecksum checksum,
            Sealer sealer,
            long cacheBytes,
            DamageListener listener) {
        this.packs = packs;
        this.locations = locations;
        this.compression = compression;
        this.codec = new DeltaCodec(compression);
        this.checksum = checksum;
        this.sealer = sealer;
        this.cache = new BaseCache(cacheBytes);
        this.listener = listener;
    }

    /** A reader with a cache and a listener of its own. */
    public SegmentReader withOwnCache(long cacheBytes, DamageListener other) {
        return new SegmentReader(packs, locations, compression, checksum, sealer, cacheBytes, other);
    }

    /**
     * Reads a segment. The location may be out of date, as long as the segment is pinned or referred to.
     *
     * @throws DamagedException if the segment is lost or corrupt
     */
    public byte[] read(SegmentLocation location) {
        return readInto(location, new ScratchBuffer()).toArray();
    }

    /** Like {@link #read}, but the bytes are valid only until {@code scratch} is used again. */
    public Slice readInto(SegmentLocation location, ScratchBuffer scratch) {
        return read(location, false, scratch);
    }

    /** Like {@link #read}, but it checks the record in every copy. */
    public byte[] readEachCopy(SegmentLocation location) {
        return read(location, true, new ScratchBuffer()).toArray();
    }

    /** Like {@link #read}, for a segment that is likely to be needed again. Callers must not change the bytes. */
    public byte[] readBase(SegmentLocation location) {
        byte[] segment = cache.get(location.number());
        if (segment == null) {
            segment = read(location);
            cache.put(location.number(), segment);
        }
        return segment;
    }

    /**
     * Reads the record at exactly this location. It verifies the record's checksum, but does not decode the payload.
     */
    public PackRecord readRecord(SegmentLocation location) {
        return fetch(location, false, new ScratchBuffer()).record;
    }

    /**
     * Checks the record's checksum without decoding it. A bad copy is replaced from a good one.
     *
     * @throws DamagedException if no copy is good
     */
    void checkRecord(SegmentLocation location, ScratchBuffer scratch) {
        Fetched fetched = fetch(location, false, scratch);
        if (fetched.hasBadCopy) {
            listener.recovered(location, fetched.record);
        }
    }

    private Slice read(SegmentLocation location, boolean eachCopy, ScratchBuffer scratch) {
        SegmentLocation tried = location;
        while (true) {
            try {
                Fetched fetched = fetch(tried, eachCopy, scratch);
                Slice segment = decode(tried, fetched.record);
                if (fetched.hasBadCopy || locations.isLost(tried)) {
                    listener.recovered(tried, fetched.record);
                }
                return segment;
            } catch (DamagedException e) {
                // Reclaim may have moved the record, or re-encoded it without its bases.
                SegmentLocation current = locations.find(tried.number());
                if (current == null || current.position().equals(tried.position())) {
                    throw e;
                }
                tried = current;
            }
        }
    }

    private Fetched fetch(SegmentLocation location, boolean eachCopy, ScratchBuffer scratch) {
        PackRecord intact = null;
        DamagedException fault = null;
        UnavailableException outage = null;
        for (PackStore copy : packs.copies()) {
            try {
                if (intact == null) {
                    intact = PackRecord.read(copy, location, sealer, scratch);
                } else if (eachCopy) {
                    PackRecord.read(copy, location, sealer, new ScratchBuffer());
                }
            } catch (DamagedException e) {
                // The record is known to be lost only if every copy was read and found wrong.
                fault = fault == null || fault.isConfirmed() ? e : fault;
            } catch (UnavailableException e) {
                outage = e;
            }
        }
        if (outage != null && (intact == null || eachCopy)) {
            throw outage;
        }
        if (intact == null) {
            throw report(location, requireNonNull(fault));
        }
        return new Fetched(intact, fault != null);
    }

    private Slice decode(SegmentLocation location, PackRecord record) {
        String what = "segment " + location.number();
        List<byte[]> bases = new ArrayList<>();
        for (long number : location.bases()) {
            SegmentLocation base = locations.findCached(number);
            base = base != null && base.depth() < location.depth() ? base : locations.require(number);
            if (base.depth() >= location.depth()) {
                throw new DamagedException(what, "one of its bases is not at a lower delta depth");
            }
            bases.add(readBase(base));
        }
        // From here on, any damage is in this segment and not in a base.
        try {
            Slice segment = location.header().encoding() instanceof SegmentEncoding.Plain plain
                    ? switch (plain) {
                        case RAW -> record.payload();
                        case ZSTD -> Slice.of(compression.decompress(what, record.payload(), location.length()));
                    }
                    : Slice.of(codec.decode(what, record.payload(), bases, location.length()));
            if (segment.length() != location.length()
                    || checksum.of(segment) != location.header().identity().checksum()) {
                throw new DamagedException(what, "it does not decode to the bytes that were stored");
            }
            return segment;
        } catch (DamagedException e) {
            throw report(location, e);
        }
    }

    private DamagedException report(SegmentLocation location, DamagedException fault) {
        listener.damaged(location, fault);
        return fault;
    }

    private record Fetched(PackRecord record, boolean hasBadCopy) {}
}
