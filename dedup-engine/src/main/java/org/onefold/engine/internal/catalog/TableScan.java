package org.onefold.engine.internal.catalog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.onefold.engine.catalog.Table;

/** Reads a whole table in many short transactions, because a long one would make LMDB's file grow. */
public final class TableScan {
    private static final int ROWS_PER_TRANSACTION = 4096;

    private TableScan() {}

    /** Every possible table, in order. */
    public static List<Table> tables() {
        return IntStream.rangeClosed(1, Table.LAST_NUMBER).mapToObj(Table::new).toList();
    }

    /** Returns one page of rows, starting at the key {@code from}. It is empty at the end of the table. */
    public static List<Row> from(Catalog catalog, Table table, byte[] from) {
        return catalog.read(reader -> {
            List<Row> page = new ArrayList<>();
            reader.scan(
                    table, from, (key, value) -> page.add(new Row(key, value)) && page.size() < ROWS_PER_TRANSACTION);
            return page;
        });
    }

    /** Visits every row that was there before the call and still is, outside any transaction. */
    public static void forEach(Catalog catalog, Table table, Consumer<Row> visitor) {
        forEachPage(catalog, table, page -> page.forEach(visitor));
    }

    /** Like {@link #forEach}, one page of rows at a time. */
    public static void forEachPage(Catalog catalog, Table table, Consumer<List<Row>> visitor) {
        for (List<Row> page = from(catalog, table, new byte[0]);
                !page.isEmpty();
                page = from(catalog, table, after(page))) {
            visitor.accept(page);
        }
    }

    /** Empties a table, from its first row on. */
    public static void deleteAll(Catalog catalog, Table table) {
        forEachPage(
                catalog,
                table,
                page -> catalog.write(writer -> {
                    page.forEach(row -> writer.delete(table, row.key()));
                    return true;
                }));
    }

    /** The smallest key that sorts after a page. */
    public static byte[] after(List<Row> page) {
        byte[] last = page.get(page.size() - 1).key();
        return Arrays.copyOf(last, last.length + 1);
    }

    /** An entry of a table. */
    public record Row(byte[] key, byte[] value) {}
}
