package org.onefold.s3.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.catalog.CatalogReader;

/**
 * Merges the objects table and the history table into one sequence of rows. All rows have keys in the history's format,
 * so they are ordered by object key and then newest first.
 */
final class MergedVersionRows implements Listing.Rows {
    private final CatalogReader reader;

    MergedVersionRows(CatalogReader reader) {
        this.reader = reader;
    }

    @Override
    public void scan(byte[] prefix, byte[] from, CatalogReader.Visitor visitor) {
        var merge = new Merge(prefix, from, visitor);
        reader.scan(S3Tables.OBJECTS, prefix, Arrays.copyOf(from, Listing.endOfKey(from)), (key, value) -> {
            byte[] row = new ByteSink()
                    .raw(key)
                    .u8(0)
                    .raw(Version.sortKey(Version.decode(value).sequence()))
                    .toBytes();
            return Arrays.compareUnsigned(row, from) < 0 || (merge.visitHistoryBefore(row) && merge.visit(row, value));
        });
        merge.visitHistoryBefore(null);
    }

    private final class Merge {
        private final byte[] prefix;
        private final CatalogReader.Visitor visitor;
        private boolean wantsMore = true;

        /** The position from which history rows are still to be visited; null if none remain. */
        private byte @Nullable [] next;

        Merge(byte[] prefix, byte[] from, CatalogReader.Visitor visitor) {
            this.prefix = prefix;
            this.next = from;
            this.visitor = visitor;
        }

        boolean visit(byte[] row, byte[] value) {
            wantsMore = visitor.visit(row, value);
            return wantsMore;
        }

        /** Visits the history rows before {@code end}, or all if it is null. Returns whether the visitor wants more. */
        boolean visitHistoryBefore(byte @Nullable [] end) {
            byte[] start = next;
            if (wantsMore && start != null && (end == null || Arrays.compareUnsigned(start, end) < 0)) {
                next = null;
                reader.scan(S3Tables.HISTORY, prefix, start, (row, value) -> {
                    if (end != null && Arrays.compareUnsigned(row, end) > 0) {
                        next = row;
                        return false;
                    }
                    return visit(row, value);
                });
            }
            return wantsMore;
        }
    }
}
