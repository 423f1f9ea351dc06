package org.onefold.engine.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.commit.EngineTables;
import org.onefold.engine.commit.StagedRecords;
import org.onefold.engine.fault.DamagedException;
import org.roaringbitmap.longlong.LongIterator;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** Finds segments by their number. Thread-safe; never call it within a transaction. */
public final class Locations {
    private static final int LOCATIONS_PER_TRANSACTION = 4096;

    private final Catalog catalog;
    private final StagedRecords staged;

    public Locations(Catalog catalog, StagedRecords staged) {
        this.catalog = catalog;
        this.staged = staged;
    }

    /** Makes a segment known to all at once, and durable with the next commit. */
    void add(Location location) {
        staged.put(EngineTables.LOCATIONS, Location.key(location.number()), location.encode());
    }

    public @Nullable Location find(long number) {
        byte[] key = Location.key(number);
        byte[] value = staged.get(EngineTables.LOCATIONS, key);
        return value == null ? null : Location.decode(key, value);
    }

    /** The location of a segment that something refers to. */
    public Location require(long number) {
        Location location = find(number);
        if (location == null) {
            throw new DamagedException("segment " + number, "the catalog has no location for it");
        }
        return location;
    }

    /** Visits the locations of segments that something refers to, in order. */
    public void forEach(Roaring64NavigableMap segments, Consumer<Location> visitor) {
        long first = 0;
        int count = 0;
        for (LongIterator numbers = segments.getLongIterator(); numbers.hasNext(); count++) {
            long number = numbers.next();
            if (number != first + count || count == LOCATIONS_PER_TRANSACTION) {
                require(first, count).forEach(visitor);
                first = number;
                count = 0;
            }
        }
        require(first, count).forEach(visitor);
    }

    /** Adds to segments that something refers to their bases, and the bases of those. */
    public void addBases(Roaring64NavigableMap segments) {
        for (Roaring64NavigableMap added = segments; !added.isEmpty(); ) {
            var bases = new Roaring64NavigableMap();
            forEach(added, location -> location.bases().forEach(bases::addLong));
            bases.andNot(segments);
            segments.or(bases);
            added = bases;
        }
    }

    /** The locations of consecutive segments that something refers to, in one scan where they are committed. */
    public List<Location> require(long first, int count) {
        if (count == 0) {
            return List.of();
        }
        List<Location> found = new ArrayList<>(count);
        catalog.read(reader -> {
            reader.scan(EngineTables.LOCATIONS, Location.key(first), (key, value) -> {
                Location location = Location.decode(key, value);
                return location.number() == first + found.size() && found.add(location) && found.size() < count;
            });
            return true;
        });
        while (found.size() < count) {
            found.add(require(first + found.size()));
        }
        return found;
    }
}
