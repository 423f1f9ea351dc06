package org.onefold.engine;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.catalog.journal.JournaledCatalog;
import org.onefold.engine.internal.content.AccountReferences;
import org.onefold.engine.internal.content.AccountUsage;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.content.SegmentSizeCache;
import org.onefold.engine.internal.content.SpaceUsed;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.internal.layout.StoreSettings;
import org.onefold.engine.internal.storage.PackHeader;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.segment.SegmentSet;

/** Counts the figures, once for any number of requests between two commits. Thread-safe. */
final class CensusCounter {
    /** For each of the two memories: enough for about 200 million segments, if buckets do not interleave them. */
    private static final long MAX_MEMORY_BYTES = 16 << 20;

    private final DurableCatalog catalog;
    private final PackStore packStore;
    private final Pins pins;
    private final StoreSettings settings;
    private final boolean packsAreElsewhere;

    private final AccountReferences references;
    private final SegmentSizeCache sizeCache;
    private @Nullable Walk last;
    private volatile @Nullable Census latest;

    CensusCounter(
            DurableCatalog catalog,
            SegmentStore segments,
            ManifestNodes nodes,
            Pins pins,
            StoreSettings settings,
            boolean isShared) {
        this.catalog = catalog;
        this.packStore = segments.packs();
        this.pins = pins;
        this.settings = settings;
        this.packsAreElsewhere = isShared || settings.packs() != null;
        long memoryBytes = Math.min(settings.memoryBytes() / 16, MAX_MEMORY_BYTES);
        // A cluster's node does not learn what the others write, so it keeps nothing from one count to the next.
        references = new AccountReferences(catalog, nodes, catalog instanceof JournaledCatalog ? memoryBytes : 0);
        sizeCache = new SegmentSizeCache(segments.locations(), segments.descriptor(), memoryBytes);
        if (catalog instanceof JournaledCatalog own) {
            own.watch(this::changed);
        }
    }

    private void changed(Table table, byte[] key) {
        if (table.equals(EngineTables.REFERENCES)) {
            references.changed(key);
        } else if (table.equals(EngineTables.LOCATIONS)) {
            sizeCache.changed(SegmentLocation.number(key));
        }
    }

    synchronized Census take() {
        Instant asOf = settings.clock().instant();
        // Healing and folding change the figures too, and whatever does that writes to the catalog.
        long version = catalog.version();
        if (last == null || last.catalogVersion != version) {
            last = pins.during(() -> walk(version));
        }
        Collection<Long> packs = packStore.list().values();
        long recordBytes = packs.stream()
                .mapToLong(length -> Math.max(0, length - PackHeader.BYTES))
                .sum();
        var census = new Census(
                asOf,
                last.store,
                last.accounts,
                localBytes()
                        + (packsAreElsewhere
                                ? packs.stream().mapToLong(Long::longValue).sum()
                                : 0),
                Math.max(0, recordBytes - last.neededBytes));
        latest = census;
        return census;
    }

    private long localBytes() {
        Path root = settings.directory();
        return Math.max(
                0,
                settings.disk().size(root)
                        - settings.disk().size(DiskReserve.file(root))
                        - settings.disk().size(new DirectoryLayout(root).cache()));
    }

    /** Does not wait for a count that is running. */
    Optional<Census> latest() {
        return Optional.ofNullable(latest);
    }

    private Walk walk(long catalogVersion) {
        SortedMap<Long, AccountUsage> holdings = references.ofEachAccount();
        if (catalog instanceof JournaledCatalog) {
            sizeCache.forgetChanged();
        } else {
            sizeCache.forgetAll();
        }
        holdings.values().forEach(holding -> sizeCache.addBases(holding.segments()));
        AccountUsage draftHolding = holdings.remove(Account.DRAFTS.number());
        SegmentSet drafts = draftHolding == null ? new SegmentSet() : draftHolding.segments();
        var published = new SegmentSet();
        var shared = new SegmentSet();
        for (AccountUsage holding : holdings.values()) {
            shared.addAll(holding.segments().sharedWith(published));
            published.addAll(holding.segments());
        }
        SegmentSet alsoDrafts = drafts.sharedWith(published);
        shared.addAll(alsoDrafts);

        Map<Account, Figures> accounts = new HashMap<>();
        holdings.forEach((account, holding) -> accounts.put(
                new Account(account), figures(holding.objects(), holding.logicalBytes(), holding.segments(), shared)));
        Figures store = figures(
                accounts.values().stream().mapToLong(Figures::objects).sum(),
                accounts.values().stream().mapToLong(Figures::logicalBytes).sum(),
                published,
                alsoDrafts);
        return new Walk(
                catalogVersion,
                store,
                accounts,
                store.exclusiveBytes() + sizeCache.weigh(drafts).storedBytes());
    }

    private Figures figures(long objects, long logicalBytes, SegmentSet segments, SegmentSet shared) {
        SpaceUsed weight = sizeCache.weigh(segments);
        long exclusiveBytes = weight.storedBytes()
                - sizeCache.weigh(segments.sharedWith(shared)).storedBytes();
        return new Figures(objects, logicalBytes, weight.uniqueBytes(), weight.storedBytes(), exclusiveBytes);
    }

    private record Walk(long catalogVersion, Figures store, Map<Account, Figures> accounts, long neededBytes) {}
}
