package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.onefold.engine.catalog.Table;

/** Damages a closed LMDB file in ways that no row's checksum shows. */
public final class LmdbFiles {
    private static final int PAGE_SIZE_OFFSET = 40;
    private static final int FLAGS_OFFSET = 10;
    private static final int LOWER_OFFSET = 12;
    private static final int HEADER_BYTES = 16;
    private static final int NODE_HEADER_BYTES = 8;
    private static final int LEAF = 2;

    private LmdbFiles() {}

    /** Makes each leaf page that ends in the table's rows appear to hold {@code count} rows fewer. */
    public static void hideRows(Path file, Table table, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.nativeOrder());
        int pageBytes = bytes.getInt(PAGE_SIZE_OFFSET);
        int changedPages = 0;
        for (int page = 2 * pageBytes; page < bytes.capacity(); page += pageBytes) {
            int lower = bytes.getChar(page + LOWER_OFFSET);
            int shortened = lower - count * Short.BYTES;
            if (bytes.getChar(page + FLAGS_OFFSET) == LEAF
                    && shortened > HEADER_BYTES
                    && tableOfRow(bytes, page, shortened) == table.number()
                    && tableOfRow(bytes, page, lower - Short.BYTES) == table.number()) {
                bytes.putChar(page + LOWER_OFFSET, (char) shortened);
                changedPages++;
            }
        }
        assertThat(changedPages).as("pages of table %d", table.number()).isPositive();
        Files.write(file, bytes.array());
    }

    private static int tableOfRow(ByteBuffer bytes, int page, int pointer) {
        return Byte.toUnsignedInt(bytes.get(page + bytes.getChar(page + pointer) + NODE_HEADER_BYTES));
    }
}
