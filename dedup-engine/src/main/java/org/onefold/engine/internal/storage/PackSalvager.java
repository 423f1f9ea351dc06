package org.onefold.engine.internal.storage;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.NumberSequence;
import org.onefold.engine.internal.catalog.StagedRows;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reconciles a rebuilt catalog with packs that are newer than it, because the end of the journal was lost. The pack
 * records show where their segments are now, and which numbers are in use.
 */
public final class PackSalvager {
    private static final Logger LOG = LoggerFactory.getLogger(PackSalvager.class);
    private static final int RECORDS_PER_TRANSACTION = 4096;

    private final Catalog catalog;
    private final PackStore packs;
    private final Descriptor descriptor;
    private final NavigableMap<Long, Long> lengths;
    private final SegmentLocations locations;
    private final Map<Long, SegmentLocation> found = new HashMap<>();
    private long lastSegment;

    public PackSalvager(Catalog catalog, PackStore packs, Descriptor descriptor) {
        this.catalog = catalog;
        this.packs = packs;
        this.descriptor = descriptor;
        this.lengths = packs.list();
        this.locations =
                new SegmentLocations(catalog, new StagedRows(catalog), new StartupPackSizes(lengths, Long.MAX_VALUE));
    }

    /** Scans the packs if changes are known to be lost, or if a location points into a missing or truncated pack. */
    public void run(boolean changesAreLost) {
        var dangling = new AtomicBoolean();
        locations.forEachStored(location -> dangling.compareAndSet(false, locations.isLost(location)));
        if (changesAreLost || dangling.get()) {
            // Restore bases before the deltas that need them.
            for (int depth = 0; depth <= SegmentEncoding.Delta.MAX_DEPTH; depth++) {
                int wanted = depth;
                lengths.forEach((pack, length) -> scan(pack, length, wanted));
                store();
            }
        }
        NumberSequence.ofSegments(catalog).skipPast(lastSegment);
        NumberSequence.ofPacks(catalog).skipPast(lengths.isEmpty() ? 0 : lengths.lastKey());
    }

    /** Whether the packs have a segment that the catalog does not know, after the last record that it does know. */
    public boolean hasUnknownRecordsAtEnd() {
        var catalogEnd = new AtomicReference<>(PackPosition.START);
        locations.forEachStored(location -> catalogEnd.accumulateAndGet(
                location.position().plus(location.recordBytes()), BinaryOperator.maxBy(Comparator.naturalOrder())));
        PackPosition end = requireNonNull(catalogEnd.get());
        return lengths.tailMap(end.pack(), true).entrySet().stream()
                .anyMatch(pack -> hasUnknownRecord(
                        pack.getKey() == end.pack() ? end : new PackPosition(pack.getKey(), 0), pack.getValue()));
    }

    private boolean hasUnknownRecord(PackPosition from, long length) {
        try {
            return Stream.generate(new PackScanner(packs, descriptor, from, length)::next)
                    .takeWhile(Objects::nonNull)
                    .anyMatch(record -> locations.find(record.header().number()) == null);
        } catch (DamagedException badHeader) {
            return true;
        }
    }

    private void scan(long pack, long length, int depth) {
        try {
            var scanner = new PackScanner(packs, descriptor, new PackPosition(pack, 0), length);
            PackPosition start = scanner.position();
            for (PackRecord record = scanner.next();
                    record != null;
                    start = scanner.position(), record = scanner.next()) {
                lastSegment = Math.max(lastSegment, record.header().number());
                if (record.header().encoding().depth() == depth) {
                    consider(new SegmentLocation(
                            record.header(), start, (int) (scanner.position().offset() - start.offset()), false));
                }
            }
        } catch (DamagedException e) {
            LOG.warn("{}", e.getMessage());
        }
    }

    private void consider(SegmentLocation record) {
        SegmentLocation existing = locations.find(record.number());
        boolean wanted = existing == null
                || (!locations.isIntact(existing)
                        && existing.header().identity().equals(record.header().identity())
                        && record.depth() <= existing.depth());
        if (wanted && locations.isIntact(record)) {
            found.put(record.number(), record);
        }
        if (found.size() == RECORDS_PER_TRANSACTION) {
            store();
        }
    }

    private void store() {
        catalog.write(writer -> {
            found.forEach((number, location) ->
                    writer.put(EngineTables.LOCATIONS, SegmentLocation.key(number), location.encode()));
            return true;
        });
        found.clear();
    }
}
