package org.onefold.it.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a stopped store's catalog without LMDB or Onefold's code. The file must come from a 64-bit, little-endian
 * machine.
 */
final class CatalogFile {
    private static final int PAGE_HEAD_BYTES = 16;
    private static final int NODE_HEAD_BYTES = 8;
    private static final int LOWER_OFFSET = 12;
    private static final int FLAGS_OFFSET = 10;
    private static final int BRANCH = 1;
    private static final int OVERFLOW = 1;

    // Offsets within each of the two meta pages.
    private static final int PAGE_SIZE_OFFSET = 40;
    private static final int ROOT_OFFSET = 128;
    private static final int TRANSACTION_OFFSET = 144;

    final List<Row> rows = new ArrayList<>();

    private final ByteBuffer file;
    private final int pageBytes;

    CatalogFile(Path data) throws IOException {
        file = ByteBuffer.wrap(Files.readAllBytes(data.resolve("lmdb/catalog.mdb")))
                .order(ByteOrder.LITTLE_ENDIAN);
        pageBytes = file.getInt(PAGE_SIZE_OFFSET);
        int newest = file.getLong(TRANSACTION_OFFSET) > file.getLong(pageBytes + TRANSACTION_OFFSET) ? 0 : pageBytes;
        read(file.getInt(newest + ROOT_OFFSET) * pageBytes);
    }

    private void read(int page) {
        for (int slot = PAGE_HEAD_BYTES; slot < file.getChar(page + LOWER_OFFSET); slot += Short.BYTES) {
            int node = page + file.getChar(page + slot);
            int childOrLength = file.getInt(node);
            if ((file.getChar(page + FLAGS_OFFSET) & BRANCH) != 0) {
                read(childOrLength * pageBytes);
                continue;
            }
            int key = node + NODE_HEAD_BYTES;
            int keyEnd = key + file.getChar(node + 6);
            int value = (file.getChar(node + 4) & OVERFLOW) == 0
                    ? keyEnd
                    : file.getInt(keyEnd) * pageBytes + PAGE_HEAD_BYTES;
            rows.add(new Row(
                    file.get(key) & 0xFF,
                    file.slice(key + 1, keyEnd - key - 1),
                    file.slice(value, childOrLength - Integer.BYTES)));
        }
    }

    static long varint(ByteBuffer bytes) {
        byte next = bytes.get();
        return next >= 0 ? next : (next & 0x7F) | varint(bytes) << 7;
    }

    static ByteBuffer skip(ByteBuffer bytes, long count) {
        return bytes.position(bytes.position() + (int) count);
    }

    /** Table 0 holds the ends of long keys. */
    record Row(int table, ByteBuffer key, ByteBuffer value) {}
}
