package org.onefold.engine.internal.content;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.TableScan;

/**
 * Finds what each account refers to. It caches the result for each key range of the references table, and rereads only
 * the ranges that have changed. One thread may count while others report changes.
 */
public final class AccountReferences {
    static final int ROWS_PER_RANGE = 1024;

    private final Catalog catalog;
    private final ManifestNodes nodes;

    /** The ranges by their first key. Together they cover all keys. */
    private final NavigableMap<byte[], Range> ranges = new TreeMap<>(Arrays::compareUnsigned);

    private long freeCacheBytes;

    /** Ranges that do not fit into {@code memoryBytes} are read each time. With 0, changes need not be reported. */
    public AccountReferences(Catalog catalog, ManifestNodes nodes, long memoryBytes) {
        this.catalog = catalog;
        this.nodes = nodes;
        this.freeCacheBytes = memoryBytes;
        ranges.put(new byte[0], new Range());
    }

    /** Call after a reference has been committed or removed, and before that is acknowledged. */
    public synchronized void onChanged(byte[] key) {
        Range range = requireNonNull(ranges.floorEntry(key)).getValue();
        range.changedWhileRead = true;
        range.cached = null;
        freeCacheBytes += range.bytes;
        range.bytes = 0;
    }

    /**
     * Returns each account's usage, in objects that the caller owns. It covers every commit that returned before the
     * call, and may cover later ones: the walk takes many short transactions, because a long one would make LMDB's file
     * grow.
     */
    public SortedMap<Long, AccountUsage> usageByAccount() {
        SortedMap<Long, AccountUsage> all = new TreeMap<>();
        for (byte[] from = {}; from != null; from = next(from)) {
            Map<Long, AccountUsage> part = cached(from);
            (part != null ? part : read(from))
                    .forEach((account, holding) -> all.computeIfAbsent(account, first -> new AccountUsage())
                            .add(holding));
        }
        return all;
    }

    private synchronized byte @Nullable [] next(byte[] from) {
        return ranges.higherKey(from);
    }

    private synchronized Range range(byte[] from) {
        return requireNonNull(ranges.get(from));
    }

    private synchronized @Nullable Map<Long, AccountUsage> cached(byte[] from) {
        range(from).changedWhileRead = false;
        return range(from).cached;
    }

    private Map<Long, AccountUsage> read(byte[] from) {
        Range range = range(from);
        // Let a range double before splitting it. Otherwise each new row in a full range would get a range of its own.
        int maxRows = range.mayGrow ? 2 * ROWS_PER_RANGE : ROWS_PER_RANGE;
        range.mayGrow = true;
        List<TableScan.Row> found = rows(from, next(from), maxRows);
        List<TableScan.Row> rows = found.size() == maxRows ? found.subList(0, ROWS_PER_RANGE) : found;
        Map<Long, AccountUsage> part = new TreeMap<>();
        for (TableScan.Row row : rows) {
            References.Reference reference = References.decode(row);
            part.computeIfAbsent(reference.account(), first -> new AccountUsage())
                    .add(reference, nodes);
        }
        long bytes = part.values().stream().mapToLong(AccountUsage::compact).sum();
        synchronized (this) {
            if (found.size() == maxRows) {
                ranges.put(TableScan.after(rows), new Range());
            }
            if (!range.changedWhileRead && rows.isEmpty() && from.length > 0) {
                ranges.remove(from);
            } else if (!range.changedWhileRead && bytes < freeCacheBytes) {
                range.cached = part;
                range.bytes = bytes;
                freeCacheBytes -= bytes;
            }
        }
        return part;
    }

    private List<TableScan.Row> rows(byte[] from, byte @Nullable [] end, int max) {
        return catalog.read(reader -> {
            List<TableScan.Row> rows = new ArrayList<>();
            reader.scan(
                    EngineTables.REFERENCES,
                    from,
                    (key, value) -> (end == null || Arrays.compareUnsigned(key, end) < 0)
                            && rows.add(new TableScan.Row(key, value))
                            && rows.size() < max);
            return rows;
        });
    }

    private static final class Range {
        private @Nullable Map<Long, AccountUsage> cached;
        private long bytes;
        private boolean changedWhileRead;
        private boolean mayGrow;
    }
}
