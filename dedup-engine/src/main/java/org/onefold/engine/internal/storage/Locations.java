package org.onefold.engine.internal.storage;

import org.onefold.engine.segment.SegmentSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Pages;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.StagedRecords;

/** Finds segments by their number. Thread-safe; never call it within a transaction. */
public final class Locations {
    private static final int LOCATIONS_PER_TRANSACTION = 4096;

    private final Catalog catalog;
    private final StagedRecords staged;
    private final OldPacks oldPacks;

    /** Null unless other processes change the catalog too. */
    private final @Nullable RecentLocations recent;

    public Locations(Catalog catalog, StagedRecords staged, OldPacks oldPacks) {
        this(catalog, staged, oldPacks, null);
    }

    private Locations(Catalog catalog, StagedRecords staged, OldPacks oldPacks, @Nullable RecentLocations recent) {
        this.recent = recent;
        this.oldPacks = oldPacks;
        this.catalog = catalog;
        this.staged = staged;
    }

    /** In a cluster's catalog. The packs of others grow, so what a start finds of them says nothing. */
    public static Locations shared(Catalog catalog, StagedRecords staged) {
        return new Locations(catalog, staged, new OldPacks(new TreeMap<>(), 0), new RecentLocations(catalog));
    }

    /** Forgets a segment, within the caller's transaction. */
    public static void remove(CatalogWriter writer, long number) {
        writer.delete(EngineTables.LOCATIONS, Location.key(number));
    }

    /** Makes a location known to all at once, and durable with the next commit. */
    void stage(Location location) {
        staged.put(EngineTables.LOCATIONS, Location.key(location.number()), location.encode());
        if (recent != null) {
            recent.forget(location.number());
        }
    }

    /**
     * Like {@link #stage}, in the place of {@code old}. In a cluster another node may come first, so the change is seen
     * only after the next commit, and is dropped there unless the old location still stands and the new one's bases fit.
     */
    void restage(Location old, Location changed) {
        if (recent == null) {
            stage(changed);
            return;
        }
        byte[] key = Location.key(old.number());
        staged.defer(EngineTables.LOCATIONS, key, writer -> {
            List<Location> bases = existing(writer, changed.bases().stream().mapToLong(Long::longValue));
            if (Arrays.equals(writer.get(EngineTables.LOCATIONS, key), old.encode())
                    && bases.size() == changed.bases().size()
                    && bases.stream().allMatch(base -> base.depth() < changed.depth())) {
                writer.put(EngineTables.LOCATIONS, key, changed.encode());
                recent.forget(old.number());
            }
        });
    }

    static List<Location> existing(CatalogReader reader, LongStream numbers) {
        List<byte[]> keys = numbers.mapToObj(Location::key).toList();
        reader.prefetch(EngineTables.LOCATIONS, keys);
        return keys.stream()
                .flatMap(key -> Stream.ofNullable(reader.get(EngineTables.LOCATIONS, key))
                        .map(value -> Location.decode(key, value)))
                .toList();
    }

    /** The committed locations of those of a few segments that have one, in order. */
    public List<Location> existing(SegmentSet segments) {
        return catalog.read(reader -> existing(reader, segments.stream()));
    }

    /** Like {@link #find}, for a segment that is pinned or needed. In a cluster it may be some seconds out of date. */
    public @Nullable Location findRecent(long number) {
        return recent == null || staged.peek(EngineTables.LOCATIONS, Location.key(number)) != null
                ? find(number)
                : recent.find(number);
    }

    /** Call after segments may have been removed, before they can be pinned again. */
    public void forgetRecent() {
        if (recent != null) {
            recent.forgetAll();
        }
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
        if (isSound(location, this::findRecent)) {
            return true;
        }
        Location current = recent == null ? null : find(location.number());
        return current != null && isSound(current, this::find);
    }

    private boolean isSound(Location location, LongFunction<@Nullable Location> finder) {
        for (long number : location.bases()) {
            Location base = finder.apply(number);
            if (base == null || base.depth() >= location.depth() || !isSound(base, finder)) {
                return false;
            }
        }
        return !isLost(location);
    }

    /** Visits every committed location, in order. */
    public void forEachStored(Consumer<Location> visitor) {
        forEachStored(0, Long.MAX_VALUE, visitor);
    }

    /**
     * Like {@link #forEachStored(Consumer)}, and then proves that it has missed none. Whatever frees data uses this.
     *
     * @throws DamagedException if the catalog is damaged
     */
    public void forEachVerified(Consumer<Location> visitor) {
        catalog.scanVerified(
                EngineTables.LOCATIONS,
                page -> page.forEach(row -> visitor.accept(Location.decode(row.key(), row.value()))));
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
        long[] some = new long[LOCATIONS_PER_TRANSACTION];
        for (PrimitiveIterator.OfLong numbers = segments.stream().iterator(); numbers.hasNext(); ) {
            int count = 0;
            while (count < some.length && numbers.hasNext()) {
                some[count++] = numbers.nextLong();
            }
            require(Arrays.copyOf(some, count)).forEach(visitor);
        }
    }

    /** The locations of a few segments that something refers to. The numbers ascend, and there is at least one. */
    public List<Location> require(long[] numbers) {

        // A step of a scan costs a fraction of a look-up.
        boolean dense = numbers[numbers.length - 1] - numbers[0] < 3L * numbers.length;
        List<Location> found =
                catalog.read(reader -> dense ? scanFor(reader, numbers) : existing(reader, Arrays.stream(numbers)));
        return found.size() == numbers.length
                ? found
                : Arrays.stream(numbers).mapToObj(this::require).toList();
    }

    /** Those up to the first that is missing. */
    private static List<Location> scanFor(CatalogReader reader, long[] numbers) {
        List<Location> found = new ArrayList<>(numbers.length);
        reader.scan(EngineTables.LOCATIONS, Location.key(numbers[0]), (key, value) -> {
            long ahead = numbers[found.size()] - Location.number(key);
            return ahead > 0 || (ahead == 0 && found.add(Location.decode(key, value)) && found.size() < numbers.length);
        });
        return found;
    }

    /** Adds to segments that something refers to their bases, and the bases of those. */
    public void addBases(SegmentSet segments) {
        segments.addReachable(some -> {
            var bases = new SegmentSet();
            forEach(some, location -> location.bases().forEach(bases::add));
            return bases;
        });
    }

    /** The locations of consecutive segments that something refers to, in one scan where they are committed. */
    public List<Location> require(long first, int count) {
        return count == 0
                ? List.of()
                : require(LongStream.range(first, first + count).toArray());
    }
}
