package org.onefold.s3.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.Table;

/** Lists one page of a bucket's rows. It seeks past each common prefix, no matter how many keys share it. */
final class Listing<T> {
    /** No UTF-8 text holds this byte, so it sorts after every key that starts with what precedes it. */
    private static final int PAST_ALL = 0xFF;

    private final Bucket bucket;
    private final ListQuery query;
    private final Function<byte[], T> decode;
    private final List<ListPage.Entry<T>> entries = new ArrayList<>();
    private byte @Nullable [] resumeAt;
    private boolean truncated;

    private Listing(Bucket bucket, ListQuery query, Function<byte[], T> decode) {
        this.bucket = bucket;
        this.query = query;
        this.decode = decode;
    }

    /**
     * Lists the rows after the query's key. If a key has several rows, {@code afterRow} is the last one already listed.
     */
    static <T> ListPage<T> page(
            Rows rows, Bucket bucket, ListQuery query, byte @Nullable [] afterRow, Function<byte[], T> decode) {
        var listing = new Listing<T>(bucket, query, decode);
        byte[] prefix = bucket.row(query.prefix().getBytes(UTF_8));
        var start = new ByteSink().raw(bucket.row(query.after().getBytes(UTF_8)));
        byte[] from =
                (afterRow == null ? start.u8(1) : start.u8(0).raw(afterRow).u8(0)).toBytes();
        // A zero byte in the prefix would match beyond the object key, into the suffix that distinguishes its rows.
        boolean canMatch = query.maxEntries() > 0 && query.prefix().indexOf(0) < 0;
        while (canMatch && from != null) {
            listing.resumeAt = null;
            rows.scan(prefix, from, listing::visit);
            from = listing.resumeAt;
        }
        return new ListPage<>(listing.entries, listing.truncated);
    }

    static Rows rowsOf(CatalogReader reader, Table table) {
        return (prefix, from, visitor) -> reader.scan(table, prefix, from, visitor);
    }

    private boolean visit(byte[] row, byte[] value) {
        String key = keyOf(row);
        int delimiter = query.delimiter().isEmpty()
                ? -1
                : key.indexOf(query.delimiter(), query.prefix().length());
        if (delimiter < 0) {
            return add(new ListPage.Entry<>(key, decode.apply(value)));
        }
        String commonPrefix = key.substring(0, delimiter + query.delimiter().length());
        boolean listedBefore = query.after().startsWith(commonPrefix);
        if (listedBefore || add(new ListPage.Entry<>(commonPrefix, null))) {
            resumeAt = new ByteSink()
                    .raw(bucket.row(commonPrefix.getBytes(UTF_8)))
                    .u8(PAST_ALL)
                    .toBytes();
        }
        return false;
    }

    private boolean add(ListPage.Entry<T> entry) {
        truncated = entries.size() == query.maxEntries();
        return !truncated && entries.add(entry);
    }

    static String keyOf(byte[] row) {
        return new String(row, Long.BYTES, endOfKey(row) - Long.BYTES, UTF_8);
    }

    /** The offset in a row key at which the object key ends. */
    static int endOfKey(byte[] row) {
        int end = Long.BYTES;
        while (end < row.length && row[end] != 0) {
            end++;
        }
        return end;
    }

    /** Ordered rows, to be visited from {@code from} on for as long as they start with {@code prefix}. */
    interface Rows {
        void scan(byte[] prefix, byte[] from, CatalogReader.Visitor visitor);
    }
}
