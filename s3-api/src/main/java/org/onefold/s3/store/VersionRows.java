package org.onefold.s3.store;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Transaction;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.s3.model.VersionId;

/**
 * Reads and writes the rows of versions. Each version has one row: in the objects table if it is the latest and not a
 * delete marker, and otherwise in the history table. A plain listing therefore reads only rows that it returns.
 */
final class VersionRows {
    private VersionRows() {}

    /** The latest version, unless that is a marker. */
    static @Nullable Version current(CatalogReader reader, ObjectAddress address) {
        byte[] value = reader.get(S3Tables.OBJECTS, address.row());
        return value == null ? null : Version.decode(value);
    }

    /** Finds the version with this ID, or the latest if {@code id} is null. */
    static @Nullable Version find(CatalogReader reader, ObjectAddress address, @Nullable VersionId id) {
        Version current = current(reader, address);
        if (current != null && (id == null || id.equals(current.id()))) {
            return current;
        } else if (id == null) {
            return history(reader, address, 1).stream().findFirst().orElse(null);
        }
        byte[] order = id.isNull() ? reader.get(S3Tables.NULL_VERSIONS, address.row()) : Version.sortKey(id.sequence());
        byte[] value = order == null ? null : reader.get(S3Tables.HISTORY, address.row(order));
        Version found = value == null ? null : Version.decode(value);
        return found != null && found.id().equals(id) ? found : null;
    }

    /** The newest {@code max} of a key's delete markers and noncurrent versions. */
    static List<Version> history(CatalogReader reader, ObjectAddress address, int max) {
        byte[] prefix = address.row(new byte[0]);
        return S3Tables.rows(reader, S3Tables.HISTORY, prefix, prefix, max, (key, value) -> Version.decode(value));
    }

    static boolean isInHistory(CatalogReader reader, ObjectAddress address, long sequence) {
        return reader.get(S3Tables.HISTORY, address.row(Version.sortKey(sequence))) != null;
    }

    /** Adds a version that has no row yet. */
    static void put(Transaction transaction, ObjectAddress address, Version version) {
        change(transaction, address, version, true);
    }

    static void delete(Transaction transaction, ObjectAddress address, Version version) {
        change(transaction, address, version, false);
    }

    static void replace(Transaction transaction, ObjectAddress address, Version old, Version changed) {
        delete(transaction, address, old);
        put(transaction, address, changed);
    }

    /** Records when a version became noncurrent. A null time makes it the latest again. */
    static void setReplacedTime(
            Transaction transaction, ObjectAddress address, Version version, @Nullable Instant replaced) {
        replace(transaction, address, version, version.replacedAt(replaced));
    }

    /** Every change goes through this method, so that pending clones, the backlog and the usage totals miss none. */
    private static void change(Transaction transaction, ObjectAddress address, Version version, boolean present) {
        CatalogWriter writer = transaction.catalog();
        boolean current = version.isCurrent();
        byte[] order = Version.sortKey(version.sequence());
        Table table = current ? S3Tables.OBJECTS : S3Tables.HISTORY;
        byte[] row = current ? address.row() : address.row(order);
        PendingClone.beforeChange(transaction, address.bucket(), table, row);
        set(writer, table, row, present ? version.encode() : null);
        if (!current && version.id().isNull()) {
            set(writer, S3Tables.NULL_VERSIONS, address.row(), present ? order : null);
        }
        if (version.backlogBytes() > 0) {
            set(
                    writer,
                    S3Tables.BACKLOG,
                    BacklogEntry.key(address, version),
                    present ? BacklogEntry.value(version) : null);
        }
        BucketUsage.countVersion(writer, address.bucket(), version, present ? 1 : -1);
    }

    private static void set(CatalogWriter writer, Table table, byte[] key, byte @Nullable [] value) {
        if (value == null) {
            writer.delete(table, key);
        } else {
            writer.put(table, key, value);
        }
    }
}
