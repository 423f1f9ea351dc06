package org.onefold.engine.internal.storage;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.job.Progress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the packs that locations point into, and that are missing or too short. It reads no pack. Thread-safe. */
public final class MissingPacks {
    private static final Logger LOG = LoggerFactory.getLogger(MissingPacks.class);
    private static final int MAX_NAMED_PACKS = 5;

    private final PackStore packs;
    private final SegmentLocations locations;
    private final Consumer<SegmentLocation> onLost;
    private volatile List<Long> found = List.of();

    /** Each refresh passes the locations in such packs to {@code onLost}. */
    public MissingPacks(PackStore packs, SegmentLocations locations, Consumer<SegmentLocation> onLost) {
        this.onLost = onLost;
        this.packs = packs;
        this.locations = locations;
    }

    /** Compares the catalog with the packs, while reads and writes continue, and logs what is missing. */
    public synchronized void refresh(Progress progress) {
        NavigableMap<Long, Long> missing = neededLengths(progress);
        NavigableMap<Long, Long> lengths = packs.list();
        missing.entrySet().removeIf(pack -> lengths.getOrDefault(pack.getKey(), 0L) >= pack.getValue());
        if (!missing.isEmpty()) {
            // A reclaim may have emptied and deleted one between the walk and the listing.
            Set<Long> stillNeeded = new HashSet<>();
            locations.forEachStored(location -> {
                if (missing.containsKey(location.position().pack())) {
                    stillNeeded.add(location.position().pack());
                    onLost.accept(location);
                }
                progress.advance(0);
            });
            missing.keySet().retainAll(stillNeeded);
        }
        found = List.copyOf(missing.keySet());
        describe().ifPresent(problem -> LOG.error("{}", problem));
    }

    private NavigableMap<Long, Long> neededLengths(Progress progress) {
        NavigableMap<Long, Long> ends = new TreeMap<>();
        locations.forEachStored(location -> {
            ends.merge(location.position().pack(), location.position().offset() + location.recordBytes(), Math::max);
            progress.advance(0);
        });
        return ends;
    }

    /** The number of missing packs at the last refresh. */
    public int count() {
        return found.size();
    }

    /** Describes the missing packs; empty if the last refresh found none. */
    public Optional<String> describe() {
        List<Long> missing = found;
        if (missing.isEmpty()) {
            return Optional.empty();
        }
        String names = missing.stream().limit(MAX_NAMED_PACKS).map(packs::name).collect(Collectors.joining(", "));
        return Optional.of((missing.size() == 1
                        ? "1 pack that the catalog needs is"
                        : missing.size() + " packs that the catalog needs are")
                + " missing or too short (" + names + (missing.size() > MAX_NAMED_PACKS ? " and more" : "")
                + "); put the files back, or run a scrub to list the objects that cannot be read");
    }
}
