package org.onefold.engine;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.account.Holding;
import org.onefold.engine.account.Weight;
import org.onefold.engine.segment.PackHeader;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** Counts the figures by walking all references, once for any number of requests between two commits. Thread-safe. */
final class CensusTaker {
    private final Machinery machinery;
    private final EngineOptions options;
    private final AtomicLong commits = new AtomicLong();
    private @Nullable Walk last;

    CensusTaker(Machinery machinery, EngineOptions options) {
        this.machinery = machinery;
        this.options = options;
    }

    /** Call after a commit, before it is acknowledged. */
    void noteCommit() {
        commits.incrementAndGet();
    }

    long commits() {
        return commits.get();
    }

    synchronized Census take() {
        Instant asOf = options.clock.instant();
        long commitsNow = commits.get();
        if (last == null || last.commits != commitsNow) {
            last = walk(commitsNow);
        }
        long recordBytes = machinery.packs.list().values().stream()
                .mapToLong(length -> Math.max(0, length - PackHeader.BYTES))
                .sum();
        return new Census(
                asOf,
                last.store,
                last.accounts,
                options.disk.size(options.directory),
                Math.max(0, recordBytes - last.neededBytes));
    }

    private Walk walk(long commitsNow) {
        SortedMap<Long, Holding> holdings = Holding.ofEachAccount(machinery.catalog, machinery.nodes);
        holdings.values().forEach(holding -> machinery.locations.addBases(holding.segments()));
        Holding draftHolding = holdings.remove(Account.DRAFTS.number());
        Roaring64NavigableMap drafts = draftHolding == null ? new Roaring64NavigableMap() : draftHolding.segments();
        var published = new Roaring64NavigableMap();
        var shared = new Roaring64NavigableMap();
        for (Holding holding : holdings.values()) {
            shared.or(both(holding.segments(), published));
            published.or(holding.segments());
        }
        Roaring64NavigableMap alsoDrafts = both(drafts, published);
        shared.or(alsoDrafts);

        Map<Account, Figures> accounts = new HashMap<>();
        holdings.forEach((account, holding) -> accounts.put(
                new Account(account), figures(holding.objects(), holding.logicalBytes(), holding.segments(), shared)));
        Figures store = figures(
                accounts.values().stream().mapToLong(Figures::objects).sum(),
                accounts.values().stream().mapToLong(Figures::logicalBytes).sum(),
                published,
                alsoDrafts);
        return new Walk(
                commitsNow,
                store,
                accounts,
                store.exclusiveBytes() + weigh(drafts).storedBytes());
    }

    private Figures figures(
            long objects, long logicalBytes, Roaring64NavigableMap segments, Roaring64NavigableMap shared) {
        Weight weight = weigh(segments);
        long exclusiveBytes =
                weight.storedBytes() - weigh(both(segments, shared)).storedBytes();
        return new Figures(objects, logicalBytes, weight.uniqueBytes(), weight.storedBytes(), exclusiveBytes);
    }

    private Weight weigh(Roaring64NavigableMap segments) {
        return Weight.of(segments, machinery.locations);
    }

    private static Roaring64NavigableMap both(Roaring64NavigableMap first, Roaring64NavigableMap second) {
        var both = new Roaring64NavigableMap();
        both.or(first);
        both.and(second);
        return both;
    }

    private record Walk(long commits, Figures store, Map<Account, Figures> accounts, long neededBytes) {}
}
