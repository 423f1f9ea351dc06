package org.onefold.engine.internal.catalog.journal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.TableScan;

/**
 * Compares the rows in LMDB with the {@link TableDigests}, while writes continue. Thread-safe.
 *
 * <p>A scan takes many short transactions. Each write announces its changes before it commits, and the scan adds the
 * changes to rows that it has already passed. At its last page it therefore has the digest of the whole table as of
 * that page's transaction, in which it also reads the stored digest.
 */
final class CatalogVerifier {
    private static final int MAX_PAGE_ROWS = 4096;
    private static final int MAX_PAGE_BYTES = 1 << 20;

    private final Catalog catalog;
    private final Consumer<DamagedException> onDamage;
    private final Set<Scan> scans = new HashSet<>();
    private final Set<Table> damagedTables = ConcurrentHashMap.newKeySet();
    private long announcedSequence;
    private List<TableDigests.RowChange> announced = List.of();

    private volatile @Nullable DamagedException damage;

    CatalogVerifier(Catalog catalog, Consumer<DamagedException> onDamage) {
        this.catalog = catalog;
        this.onDamage = onDamage;
    }

    /** Reports a transaction's changes before it commits. If it fails, the next one reuses and replaces its number. */
    synchronized void announce(long sequence, List<TableDigests.RowChange> changes) {
        announcedSequence = sequence;
        announced = changes;
        scans.forEach(scan -> scan.addPending(sequence, changes));
    }

    /** As {@link Catalog#scanVerified}. */
    void scan(Table table, Consumer<List<TableScan.Row>> visitor) {
        var scan = new Scan(table);
        synchronized (this) {
            scans.add(scan);
            scan.addPending(announcedSequence, announced);
        }
        try {
            scan.run(visitor);
        } finally {
            synchronized (this) {
                scans.remove(scan);
            }
        }
    }

    /** Records that the table is damaged, and returns the exception to throw. */
    DamagedException report(Table table, DamagedException found) {
        if (damage == null) {
            damage = found;
            onDamage.accept(found);
        }
        damagedTables.add(table);
        return found;
    }

    /** The first damage that was found. */
    Optional<DamagedException> damage() {
        return Optional.ofNullable(damage);
    }

    /**
     * Wraps a reader so that it refuses application tables that are known to be damaged, since a hidden row would look
     * like an object that does not exist. A missing row in an engine table fails the read that needs it anyway.
     */
    CatalogReader guard(CatalogReader reader) {
        DamagedException found = damage;
        return found == null
                ? reader
                : new CatalogReader() {
                    @Override
                    public byte @Nullable [] get(Table table, byte[] key) {
                        refuseIfDamaged(table, found);
                        return reader.get(table, key);
                    }

                    @Override
                    public void scan(Table table, byte[] from, Visitor visitor) {
                        refuseIfDamaged(table, found);
                        reader.scan(table, from, visitor);
                    }
                };
    }

    private void refuseIfDamaged(Table table, DamagedException found) {
        if (EngineTables.isApplicationTable(table) && damagedTables.contains(table)) {
            throw found;
        }
    }

    /** The {@code stored} digests are read only with the last page. */
    private record Page(
            List<TableScan.Row> rows,
            boolean isLast,
            long sequence,
            @Nullable TableDigests stored) {}

    private final class Scan {
        private final Table table;

        private final NavigableMap<Long, List<TableDigests.RowChange>> pending = new ConcurrentSkipListMap<>();
        private final TableDigests found = new TableDigests();
        private byte[] from = {};

        Scan(Table table) {
            this.table = table;
        }

        void addPending(long sequence, List<TableDigests.RowChange> changes) {
            pending.put(
                    sequence,
                    changes.stream()
                            .filter(change -> change.table().equals(table))
                            .toList());
        }

        void run(Consumer<List<TableScan.Row>> visitor) {
            Page page;
            do {
                try {
                    page = catalog.read(this::read);
                    add(page);
                } catch (DamagedException e) {
                    throw report(table, e);
                }
                if (!page.rows.isEmpty()) {
                    visitor.accept(page.rows);
                }
            } while (!page.isLast);
        }

        private Page read(CatalogReader reader) {
            List<TableScan.Row> rows = new ArrayList<>();
            long[] bytes = {0};
            reader.scan(table, from, (key, value) -> {
                rows.add(new TableScan.Row(key, value));
                bytes[0] += key.length + value.length;
                return rows.size() < MAX_PAGE_ROWS && bytes[0] < MAX_PAGE_BYTES;
            });
            boolean isLast = rows.size() < MAX_PAGE_ROWS && bytes[0] < MAX_PAGE_BYTES;
            return new Page(
                    rows, isLast, JournalPosition.read(reader).sequence(), isLast ? TableDigests.read(reader) : null);
        }

        private void add(Page page) {
            Map<Long, List<TableDigests.RowChange>> committed = pending.headMap(page.sequence, true);
            committed.values().stream()
                    .flatMap(List::stream)
                    .filter(change -> Arrays.compareUnsigned(change.key(), from) < 0)
                    .forEach(change -> found.add(table, change.rows(), change.sum()));
            committed.clear();
            for (TableScan.Row row : page.rows) {
                if (Arrays.compareUnsigned(row.key(), from) < 0) {
                    throw mismatch("the rows of table " + table.number() + " are out of order");
                }
                from = Arrays.copyOf(row.key(), row.key().length + 1);
                found.add(table, 1, TableDigests.hash(row.key(), row.value()));
            }
            if (page.stored != null && TableDigests.covers(table)) {
                Optional<String> difference = found.differenceFrom(page.stored, table);
                if (difference.isPresent()) {
                    throw mismatch(difference.get());
                }
            }
        }

        private static DamagedException mismatch(String problem) {
            return new DamagedException("the catalog", problem);
        }
    }
}
