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
import org.onefold.engine.internal.content.SegmentSizeCache.SpaceUsed;
import org.onefold.engine.internal.layout.DirectoryLayout;
import org.onefold.engine.internal.layout.StoreSettings;
import org.onefold.engine.internal.storage.PackHeader;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.segment.SegmentSet;

/** Computes the {@link Census}, and reuses the result until the catalog changes. Thread-safe. */
final class CensusCounter {
    /**
     * The limit for each of the two caches: enough for about 200 million segments, if accounts do not interleave them.
     */
    private static final long MAX_CACHE_BYTES = 16 << 20;

    private final DurableCatalog catalog;
    private final PackStore packStore;
    private final Pins pins;
    private final StoreSettings settings;
    private final boolean packsAreRemote;

    private final AccountReferences references;
    private final SegmentSizeCache sizeCache;
    private @Nullable Count last;
    private volatile @Nullable Census latest;

    CensusCounter(
            DurableCatalog catalog,
            SegmentStore segments,
            ManifestNodes nodes,
            Pins pins,
            StoreSettings settings,
            boolean isClustered) {
        this.catalog = catalog;
        this.packStore = segments.packs();
        this.pins = pins;
        this.settings = settings;
        this.packsAreRemote = isClustered || settings.packs() != null;
        long memoryBytes = Math.min(settings.memoryBytes() / 16, MAX_CACHE_BYTES);
        // A cluster node is not told what other nodes write, so it caches nothing between counts.
        references = new AccountReferences(catalog, nodes, catalog instanceof JournaledCatalog ? memoryBytes : 0);
        sizeCache = new SegmentSizeCache(segments.locations(), segments.descriptor(), memoryBytes);
        if (catalog instanceof JournaledCatalog journaled) {
            journaled.setChangeListener(this::onChanged);
        }
    }

    private void onChanged(Table table, byte[] key) {
        if (table.equals(EngineTables.REFERENCES)) {
            references.onChanged(key);
        } else if (table.equals(EngineTables.LOCATIONS)) {
            sizeCache.onChanged(SegmentLocation.number(key));
        }
    }

    synchronized Census take() {
        Instant asOf = settings.clock().instant();
        // Healing and folding change the figures too, but they also write to the catalog, which changes its version.
        long version = catalog.version();
        if (last == null || last.catalogVersion != version) {
            last = pins.runProtected(() -> count(version));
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
                        + (packsAreRemote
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

    /** Returns the most recent census, without waiting for one that is being computed. */
    Optional<Census> latest() {
        return Optional.ofNullable(latest);
    }

    private Count count(long catalogVersion) {
        SortedMap<Long, AccountUsage> usages = references.usageByAccount();
        if (catalog instanceof JournaledCatalog) {
            sizeCache.invalidateChanged();
        } else {
            sizeCache.invalidateAll();
        }
        usages.values().forEach(usage -> sizeCache.addBases(usage.segments()));
        AccountUsage draftUsage = usages.remove(Account.DRAFTS.number());
        SegmentSet drafts = draftUsage == null ? new SegmentSet() : draftUsage.segments();
        var published = new SegmentSet();
        var shared = new SegmentSet();
        for (AccountUsage usage : usages.values()) {
            shared.addAll(usage.segments().intersection(published));
            published.addAll(usage.segments());
        }
        SegmentSet alsoDrafts = drafts.intersection(published);
        shared.addAll(alsoDrafts);

        Map<Account, Figures> accounts = new HashMap<>();
        usages.forEach((account, usage) -> accounts.put(
                new Account(account), figures(usage.objects(), usage.logicalBytes(), usage.segments(), shared)));
        Figures store = figures(
                accounts.values().stream().mapToLong(Figures::objects).sum(),
                accounts.values().stream().mapToLong(Figures::logicalBytes).sum(),
                published,
                alsoDrafts);
        return new Count(
                catalogVersion,
                store,
                accounts,
                store.exclusiveBytes() + sizeCache.measure(drafts).storedBytes());
    }

    private Figures figures(long objects, long logicalBytes, SegmentSet segments, SegmentSet shared) {
        SpaceUsed space = sizeCache.measure(segments);
        long exclusiveBytes = space.storedBytes()
                - sizeCache.measure(segments.intersection(shared)).storedBytes();
        return new Figures(objects, logicalBytes, space.uniqueBytes(), space.storedBytes(), exclusiveBytes);
    }

    private record Count(long catalogVersion, Figures store, Map<Account, Figures> accounts, long neededBytes) {}
}
