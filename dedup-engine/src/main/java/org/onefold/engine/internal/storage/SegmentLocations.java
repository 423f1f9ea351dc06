package org.onefold.engine.internal.storage;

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
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.StagedRows;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.segment.SegmentSet;

/** Finds segments by their number. Thread-safe; never call it within a transaction. */
public final class SegmentLocations {
    private static final int LOCATIONS_PER_TRANSACTION = 4096;

    private final Catalog catalog;
    private final StagedRows staged;
    private final StartupPackSizes startupPackSizes;

    /** Null unless other processes change the catalog too. */
    private final @Nullable LocationCache cache;

    public SegmentLocations(Catalog catalog, StagedRows staged, StartupPackSizes startupPackSizes) {
        this(catalog, staged, startupPackSizes, null);
    }

    private SegmentLocations(
            Catalog catalog, StagedRows staged, StartupPackSizes startupPackSizes, @Nullable LocationCache cache) {
        this.cache = cache;
        this.startupPackSizes = startupPackSizes;
        this.catalog = catalog;
        this.staged = staged;
    }

    /** Creates the locations of a cluster. Other nodes' packs keep growing, so pack sizes at startup are not used. */
    public static SegmentLocations forCluster(Catalog catalog, StagedRows staged) {
        return new SegmentLocations(
                catalog, staged, new StartupPackSizes(new TreeMap<>(), 0), new LocationCache(catalog));
    }

    /** Removes a segment's location, within the caller's transaction. */
    public static void remove(CatalogWriter writer, long number) {
        writer.delete(EngineTables.LOCATIONS, SegmentLocation.key(number));
    }

    /** Makes a location visible to all threads at once, and durable with the next commit. */
    void stage(SegmentLocation location) {
        staged.put(EngineTables.LOCATIONS, SegmentLocation.key(location.number()), location.encode());
        if (cache != null) {
            cache.invalidate(location.number());
        }
    }

    /**
     * Like {@link #stage}, but replaces {@code old}. In a cluster another node may change the location first. There the
     * change becomes visible only after the next commit, which drops it unless the old location is unchanged and the
     * new one's bases exist and are shallower.
     */
    void restage(SegmentLocation old, SegmentLocation changed) {
        if (cache == null) {
            stage(changed);
            return;
        }
        byte[] key = SegmentLocation.key(old.number());
        staged.defer(EngineTables.LOCATIONS, key, writer -> {
            List<SegmentLocation> bases =
                    existing(writer, changed.bases().stream().mapToLong(Long::longValue));
            if (Arrays.equals(writer.get(EngineTables.LOCATIONS, key), old.encode())
                    && bases.size() == changed.bases().size()
                    && bases.stream().allMatch(base -> base.depth() < changed.depth())) {
                writer.put(EngineTables.LOCATIONS, key, changed.encode());
                cache.invalidate(old.number());
            }
        });
    }

    static List<SegmentLocation> existing(CatalogReader reader, LongStream numbers) {
        List<byte[]> keys = numbers.mapToObj(SegmentLocation::key).toList();
        reader.prefetch(EngineTables.LOCATIONS, keys);
        return keys.stream()
                .flatMap(key -> Stream.ofNullable(reader.get(EngineTables.LOCATIONS, key))
                        .map(value -> SegmentLocation.decode(key, value)))
                .toList();
    }

    /** Returns the committed locations of a small set of segments, in order, skipping segments that have none. */
    public List<SegmentLocation> existing(SegmentSet segments) {
        return catalog.read(reader -> existing(reader, segments.stream()));
    }

    /** Like {@link #find}, for a segment that is pinned or needed. In a cluster it may be some seconds out of date. */
    public @Nullable SegmentLocation findCached(long number) {
        return cache == null || staged.peek(EngineTables.LOCATIONS, SegmentLocation.key(number)) != null
                ? find(number)
                : cache.find(number);
    }

    /** Call after segments may have been removed, before they can be pinned again. */
    public void invalidateCache() {
        if (cache != null) {
            cache.invalidateAll();
        }
    }

    public @Nullable SegmentLocation find(long number) {
        byte[] key = SegmentLocation.key(number);
        byte[] value = staged.get(EngineTables.LOCATIONS, key);
        return value == null ? null : SegmentLocation.decode(key, value);
    }

    /** Returns the location of a referenced segment, and throws a {@link DamagedException} if it has none. */
    public SegmentLocation require(long number) {
        SegmentLocation location = find(number);
        if (location == null) {
            throw new DamagedException("segment " + number, "the catalog has no location for it");
        }
        return location;
    }

    /** Whether the segment's own record is known to be unreadable. */
    public boolean isLost(SegmentLocation location) {
        return location.damaged() || startupPackSizes.isMissing(location);
    }

    /** Whether neither the segment nor any base that it needs is known to be damaged or missing. */
    public boolean isIntact(SegmentLocation location) {
        if (isIntact(location, this::findCached)) {
            return true;
        }
        SegmentLocation current = cache == null ? null : find(location.number());
        return current != null && isIntact(current, this::find);
    }

    private boolean isIntact(SegmentLocation location, LongFunction<@Nullable SegmentLocation> finder) {
        for (long number : location.bases()) {
            SegmentLocation base = finder.apply(number);
            if (base == null || base.depth() >= location.depth() || !isIntact(base, finder)) {
                return false;
            }
        }
        return !isLost(location);
    }

    /** Visits every committed location, in order. */
    public void forEachStored(Consumer<SegmentLocation> visitor) {
        forEachStored(0, Long.MAX_VALUE, visitor);
    }

    /**
     * Like {@link #forEachStored(Consumer)}, and then verifies that none was missed. All code that frees data must use
     * this.
     *
     * @throws DamagedException if the catalog is damaged
     */
    public void forEachVerified(Consumer<SegmentLocation> visitor) {
        catalog.scanVerified(
                EngineTables.LOCATIONS,
                page -> page.forEach(row -> visitor.accept(SegmentLocation.decode(row.key(), row.value()))));
    }

    /** Visits the committed locations of the numbers {@code first} up to {@code end}, in order. */
    public void forEachStored(long first, long end, Consumer<SegmentLocation> visitor) {
        Table table = EngineTables.LOCATIONS;
        for (List<TableScan.Row> page = TableScan.from(catalog, table, SegmentLocation.key(first));
                !page.isEmpty();
                page = TableScan.from(catalog, table, TableScan.after(page))) {
            for (TableScan.Row row : page) {
                SegmentLocation location = SegmentLocation.decode(row.key(), row.value());
                if (location.number() >= end) {
                    return;
                }
                visitor.accept(location);
            }
        }
    }

    /** Visits the locations of referenced segments, in order. */
    public void forEach(SegmentSet segments, Consumer<SegmentLocation> visitor) {
        long[] batch = new long[LOCATIONS_PER_TRANSACTION];
        for (PrimitiveIterator.OfLong numbers = segments.stream().iterator(); numbers.hasNext(); ) {
            int count = 0;
            while (count < batch.length && numbers.hasNext()) {
                batch[count++] = numbers.nextLong();
            }
            require(Arrays.copyOf(batch, count)).forEach(visitor);
        }
    }

    /**
     * Returns the locations of a few referenced segments. The numbers must be ascending, and there must be at least
     * one.
     */
    public List<SegmentLocation> require(long[] numbers) {

        // Scan if the numbers are dense, since a step of a scan costs a fraction of a lookup.
        boolean dense = numbers[numbers.length - 1] - numbers[0] < 3L * numbers.length;
        List<SegmentLocation> found =
                catalog.read(reader -> dense ? scanFor(reader, numbers) : existing(reader, Arrays.stream(numbers)));
        return found.size() == numbers.length
                ? found
                : Arrays.stream(numbers).mapToObj(this::require).toList();
    }

    /** Scans for the locations of {@code numbers}, and stops at the first that is missing. */
    private static List<SegmentLocation> scanFor(CatalogReader reader, long[] numbers) {
        List<SegmentLocation> found = new ArrayList<>(numbers.length);
        reader.scan(EngineTables.LOCATIONS, SegmentLocation.key(numbers[0]), (key, value) -> {
            long ahead = numbers[found.size()] - SegmentLocation.number(key);
            return ahead > 0
                    || (ahead == 0 && found.add(SegmentLocation.decode(key, value)) && found.size() < numbers.length);
        });
        return found;
    }

    /** Adds the direct and indirect bases of {@code segments} to that set. All of the segments must be referenced. */
    public void addBases(SegmentSet segments) {
        segments.addReachable(batch -> {
            var bases = new SegmentSet();
            forEach(batch, location -> location.bases().forEach(bases::add));
            return bases;
        });
    }

    /** Returns the locations of consecutive referenced segments, in a single scan if they are all committed. */
    public List<SegmentLocation> require(long first, int count) {
        return count == 0
                ? List.of()
                : require(LongStream.range(first, first + count).toArray());
    }
}
