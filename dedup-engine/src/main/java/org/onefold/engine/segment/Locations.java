package org.onefold.engine.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.Catalog;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Pages;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.commit.EngineTables;
import org.onefold.engine.commit.StagedRecords;
import org.onefold.engine.fault.DamagedException;

/** Finds segments by their number. Thread-safe; never call it within a transaction. */
public final class Locations {
    private static final int LOCATIONS_PER_TRANSACTION = 4096;

    private final Catalog catalog;
    private final StagedRecords staged;
    private final OldPacks oldPacks;

    public Locations(Catalog catalog, StagedRecords staged, OldPacks oldPacks) {
        this.oldPacks = oldPacks;
        this.catalog = catalog;
        this.staged = staged;
    }

    /** Forgets a segment, within the caller's transaction. */
    public static void remove(CatalogWriter writer, long number) {
        writer.delete(EngineTables.LOCATIONS, Location.key(number));
    }

    /** Makes a location known to all at once, and durable with the next commit. */
    void stage(Location location) {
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

    /** Whether the segment's own record is known to be unreadable. */
    public boolean isLost(Location location) {
        return location.damaged() || oldPacks.lack(location);
    }

    /** Whether nothing is known against the segment or any base that it needs. */
    public boolean isSound(Location location) {
        for (long number : location.bases()) {
            Location base = find(number);
            if (base == null || base.depth() >= location.depth() || !isSound(base)) {
                return false;
            }
        }
        return !isLost(location);
    }

    /** Visits every committed location, in order. */
    public void forEachStored(Consumer<Location> visitor) {
        forEachStored(0, Long.MAX_VALUE, visitor);
    }

    /** Visits the committed locations of the numbers {@code first} up to {@code end}, in order. */
    public void forEachStored(long first, long end, Consumer<Location> visitor) {
        Table table = EngineTables.LOCATIONS;
        for (List<Pages.Row> page = Pages.from(catalog, table, Location.key(first));
                !page.isEmpty();
                page = Pages.from(catalog, table, Pages.after(page))) {
            for (Pages.Row row : page) {
                Location location = Location.decode(row.key(), row.value());
                if (location.number() >= end) {
                    return;
                }
                visitor.accept(location);
            }
        }
    }

    /** Visits the locations of segments that something refers to, in order. */
    public void forEach(SegmentSet segments, Consumer<Location> visitor) {
        List<Long> run = new ArrayList<>();
        Runnable visitRun = () -> {
            require(run.isEmpty() ? 0 : run.get(0), run.size()).forEach(visitor);
            run.clear();
        };
        segments.forEach(number -> {
            if (!run.isEmpty() && (number != run.get(0) + run.size() || run.size() == LOCATIONS_PER_TRANSACTION)) {
                visitRun.run();
            }
            run.add(number);
        });
        visitRun.run();
    }

    /** Adds to segments that something refers to their bases, and the bases of those. */
    public void addBases(SegmentSet segments) {
        for (SegmentSet added = segments; !added.isEmpty(); ) {
            var bases = new SegmentSet();
            forEach(added, location -> location.bases().forEach(bases::add));
            bases.removeAll(segments);
            segments.addAll(bases);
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
