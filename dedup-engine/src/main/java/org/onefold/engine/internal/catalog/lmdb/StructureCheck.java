package org.onefold.engine.internal.catalog.lmdb;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;

/**
 * Checks that LMDB can use a file without killing the process. LMDB trusts every page: one that is zeroed, misplaced or
 * beyond the end of the file ends in an assertion or a signal. So this reads the file without the memory map, before
 * LMDB opens it. It does not check the rows, which have checksums and digests of their own.
 */
final class StructureCheck {
    // The 64-bit layout of MDB_page, MDB_meta, MDB_db and MDB_node in LMDB's mdb.c.
    private static final int PAGE_KEY_BYTES = 8;
    private static final int PAGE_FLAGS = 10;
    private static final int PAGE_LOWER = 12;
    private static final int PAGE_UPPER = 14;
    private static final int PAGE_HEADER_BYTES = 16;
    private static final int META_MAGIC = 16;
    private static final int META_FREE_DB = 40;
    private static final int META_MAIN_DB = 88;
    private static final int META_LAST_PAGE = 136;
    private static final int META_TRANSACTION = 144;
    private static final int META_BYTES = 152;
    private static final int DB_FLAGS = 4;
    private static final int DB_DEPTH = 6;
    private static final int DB_ROOT = 40;
    private static final int DB_BYTES = 48;
    private static final int NODE_FLAGS = 4;
    private static final int NODE_KEY_BYTES = 6;
    private static final int NODE_HEADER_BYTES = 8;

    private static final int MAGIC = 0xBEEFC0DE;
    private static final int META_PAGES = 2;
    private static final int BRANCH_PAGE = 0x01;
    private static final int LEAF_PAGE = 0x02;
    private static final int OVERFLOW_PAGE = 0x04;
    private static final int FIXED_SIZE_PAGE = 0x20;
    private static final int BIG_DATA_NODE = 0x01;
    private static final int SUB_DB_NODE = 0x02;
    private static final int DUPLICATES_NODE = 0x04;
    private static final int DUPSORT_DB = 0x04;
    private static final int INTEGER_KEY_DB = 0x08;
    private static final int DUPFIXED_DB = 0x10;
    private static final int ALL_DB_FLAGS = 0x7E;
    private static final int MIN_PAGE_BYTES = 512;
    private static final int MAX_PAGE_BYTES = 1 << 15;
    private static final int MAX_DEPTH = 32;
    private static final int READ_AHEAD_BYTES = 1 << 20;

    private final Path path;
    private final RandomAccessFile file;
    private final long fileBytes;
    private final BitSet seen = new BitSet();
    private int pageBytes;
    private long lastPage;

    private StructureCheck(Path path, RandomAccessFile file) throws IOException {
        this.path = path;
        this.file = file;
        this.fileBytes = file.length();
    }

    /**
     * Checks a file that is not empty. Without {@code allPages} it checks the headers and the list of free pages, which
     * is enough to notice a file that was cut short.
     *
     * @throws DamagedException if LMDB must not open it
     */
    static void run(Path path, boolean allPages) {
        try (var file = new RandomAccessFile(path.toFile(), "r")) {
            new StructureCheck(path, file).check(allPages);
        } catch (IndexOutOfBoundsException e) {
            throw new DamagedException(path.toString(), "an entry lies outside its page");
        } catch (IOException e) {
            throw new StoreException("cannot read " + path + ": " + e.getMessage(), e);
        }
    }

    private void check(boolean allPages) throws IOException {
        ByteBuffer meta = newestMeta();
        lastPage = meta.getLong(META_LAST_PAGE);
        require(lastPage >= META_PAGES - 1 && lastPage < Integer.MAX_VALUE, "its header is not valid");
        require(
                dbFlags(meta, META_FREE_DB) == INTEGER_KEY_DB && dbFlags(meta, META_MAIN_DB) == 0,
                "its header is not valid");
        visitTree(meta, META_FREE_DB, Tree.FREE_LIST);
        // LMDB never writes a page that one transaction both allocated and freed, so an intact file may end early.
        require(
                seen.nextClearBit(Math.toIntExact(Math.min(fileBytes / pageBytes, lastPage + 1))) > lastPage,
                "it is cut short");
        if (allPages) {
            readAhead();
            visitTree(meta, META_MAIN_DB, Tree.MAIN);
        }
    }

    private ByteBuffer newestMeta() throws IOException {
        ByteBuffer first = read(0, META_BYTES);
        pageBytes = first.getInt(META_FREE_DB);
        require(first.getInt(META_MAGIC) == MAGIC, "it is not an LMDB file");
        require(
                Integer.bitCount(pageBytes) == 1 && pageBytes >= MIN_PAGE_BYTES && pageBytes <= MAX_PAGE_BYTES,
                "its header is not valid");
        require(fileBytes >= (long) META_PAGES * pageBytes, "it is cut short");
        ByteBuffer second = read(pageBytes, META_BYTES);
        int newest =
                Long.compareUnsigned(first.getLong(META_TRANSACTION), second.getLong(META_TRANSACTION)) < 0 ? 1 : 0;
        ByteBuffer meta = newest == 0 ? first : second;
        // A transaction picks its header by the lowest bit of this number.
        long transaction = meta.getLong(META_TRANSACTION);
        require(
                second.getInt(META_MAGIC) == MAGIC
                        && second.getInt(META_FREE_DB) == pageBytes
                        && transaction >= 0
                        && (transaction & 1) == newest,
                "its header is not valid");
        return meta;
    }

    /** The tree's pages lie all over the file, so one sequential read into the page cache saves a seek for each. */
    private void readAhead() throws IOException {
        byte[] buffer = new byte[READ_AHEAD_BYTES];
        for (long offset = 0; offset < fileBytes; offset += buffer.length) {
            file.seek(offset);
            file.readFully(buffer, 0, (int) Math.min(buffer.length, fileBytes - offset));
        }
    }

    private static int dbFlags(ByteBuffer bytes, int db) {
        return bytes.getChar(db + DB_FLAGS) & ALL_DB_FLAGS;
    }

    private void visitTree(ByteBuffer bytes, int db, Tree tree) throws IOException {
        long root = bytes.getLong(db + DB_ROOT);
        int depth = bytes.getChar(db + DB_DEPTH);
        require(root == -1 ? depth == 0 : depth > 0 && depth <= MAX_DEPTH, "the root of a tree is not valid");
        if (root != -1) {
            visitPage(root, depth, tree, null, null);
        }
    }

    /** In the main tree, keys must lie from {@code low} up to {@code high}, or a look-up would miss rows that a scan finds. */
    private void visitPage(long number, int height, Tree tree, byte @Nullable [] low, byte @Nullable [] high)
            throws IOException {
        markSeen(number, 1);
        ByteBuffer page = read(number * pageBytes, pageBytes);
        boolean isFixedSize = height == 1 && tree == Tree.FIXED_SIZE_VALUES;
        int flags = height > 1 ? BRANCH_PAGE : isFixedSize ? LEAF_PAGE | FIXED_SIZE_PAGE : LEAF_PAGE;
        requireValidPage(number, page.getLong(0) == number && page.getChar(PAGE_FLAGS) == flags);
        int count = countEntries(number, page, isFixedSize);
        requireValidPage(number, count >= (height > 1 && tree != Tree.FREE_LIST ? 2 : 1));
        byte[] previous = low;
        for (int i = 0; i < count && !isFixedSize; i++) {
            int node = node(page, i);
            requireValidPage(number, node >= page.getChar(PAGE_UPPER) && node % Short.BYTES == 0);
            // The first key of a branch page is not stored.
            byte[] key = height > 1 && i == 0 ? low : key(page, node);
            requireValidPage(
                    number, tree != Tree.MAIN || (isBefore(previous, key, i == 0) && isBefore(key, high, false)));
            previous = key;
            if (height > 1) {
                long child = sizeOrChild(page, node) | (long) page.getChar(node + NODE_FLAGS) << Integer.SIZE;
                visitPage(child, height - 1, tree, key, i + 1 < count ? key(page, node(page, i + 1)) : high);
            } else {
                visitValue(number, page, node, tree);
            }
        }
    }

    private int countEntries(long number, ByteBuffer page, boolean isFixedSize) {
        int lower = page.getChar(PAGE_LOWER);
        int upper = page.getChar(PAGE_UPPER);
        requireValidPage(
                number,
                lower >= PAGE_HEADER_BYTES && lower % Short.BYTES == 0 && lower <= upper && upper <= page.capacity());
        int count = (lower - PAGE_HEADER_BYTES) / Short.BYTES;
        requireValidPage(
                number,
                !isFixedSize
                        || count * page.getChar(PAGE_KEY_BYTES) + upper - lower == page.capacity() - PAGE_HEADER_BYTES);
        return count;
    }

    private void visitValue(long number, ByteBuffer page, int node, Tree tree) throws IOException {
        int data = node + NODE_HEADER_BYTES + page.getChar(node + NODE_KEY_BYTES);
        long size = sizeOrChild(page, node);
        int flags = page.getChar(node + NODE_FLAGS);
        requireValidPage(number, data + (flags == BIG_DATA_NODE ? Long.BYTES : size) <= pageBytes);
        if (flags == BIG_DATA_NODE) {
            long offset = visitOverflow(page.getLong(data), size);
            if (tree == Tree.FREE_LIST) {
                markFree(number, read(offset, Math.toIntExact(size)));
            }
        } else if (flags == 0) {
            if (tree == Tree.FREE_LIST) {
                markFree(number, slice(page, data, size));
            }
        } else if (flags == SUB_DB_NODE && tree == Tree.MAIN && size == DB_BYTES) {
            int dbFlags = dbFlags(page, data);
            requireValidPage(number, dbFlags == 0 || dbFlags == (DUPSORT_DB | DUPFIXED_DB));
            visitTree(page, data, dbFlags == 0 ? Tree.MAIN : Tree.WITH_DUPLICATES);
        } else if (flags == (SUB_DB_NODE | DUPLICATES_NODE) && tree == Tree.WITH_DUPLICATES && size == DB_BYTES) {
            visitTree(page, data, Tree.FIXED_SIZE_VALUES);
        } else {
            ByteBuffer nested = slice(page, data, size);
            int kind = nested.getChar(PAGE_FLAGS) & (BRANCH_PAGE | LEAF_PAGE | FIXED_SIZE_PAGE);
            requireValidPage(
                    number,
                    flags == DUPLICATES_NODE && tree == Tree.WITH_DUPLICATES && kind == (LEAF_PAGE | FIXED_SIZE_PAGE));
            requireValidPage(number, countEntries(number, nested, true) > 0);
        }
    }

    /** Returns where the value starts in the file. */
    private long visitOverflow(long number, long size) throws IOException {
        ByteBuffer header = read(number * pageBytes, PAGE_HEADER_BYTES);
        int pages = header.getInt(PAGE_LOWER);
        requireValidPage(
                number,
                header.getLong(0) == number
                        && header.getChar(PAGE_FLAGS) == OVERFLOW_PAGE
                        && size < Integer.MAX_VALUE
                        && PAGE_HEADER_BYTES + size <= (long) pages * pageBytes);
        markSeen(number, pages);
        return number * pageBytes + PAGE_HEADER_BYTES;
    }

    private void markFree(long number, ByteBuffer list) {
        long count = list.getLong(0);
        requireValidPage(number, count >= 0 && count < list.capacity() / Long.BYTES);
        for (int i = 1; i <= count; i++) {
            markSeen(list.getLong(i * Long.BYTES), 1);
        }
    }

    /** A page that is both free and in use would be overwritten. */
    private void markSeen(long first, int count) {
        requireValidPage(first, first >= META_PAGES && count > 0 && first <= lastPage - count + 1);
        for (int page = (int) first; page < first + count; page++) {
            requireValidPage(page, !seen.get(page));
            seen.set(page);
        }
    }

    private static int node(ByteBuffer page, int index) {
        return page.getChar(PAGE_HEADER_BYTES + index * Short.BYTES);
    }

    private static long sizeOrChild(ByteBuffer page, int node) {
        return Integer.toUnsignedLong(page.getInt(node));
    }

    private static byte[] key(ByteBuffer page, int node) {
        byte[] key = new byte[page.getChar(node + NODE_KEY_BYTES)];
        page.get(node + NODE_HEADER_BYTES, key);
        return key;
    }

    private static boolean isBefore(byte @Nullable [] one, byte @Nullable [] other, boolean orEqual) {
        return one == null || other == null || Arrays.compareUnsigned(one, other) < (orEqual ? 1 : 0);
    }

    private static ByteBuffer slice(ByteBuffer page, int offset, long length) {
        return page.slice(offset, (int) length).order(ByteOrder.nativeOrder());
    }

    private ByteBuffer read(long offset, int length) throws IOException {
        require(offset >= 0 && offset <= fileBytes - length, "it is cut short");
        byte[] bytes = new byte[length];
        file.seek(offset);
        file.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    }

    private void requireValidPage(long page, boolean condition) {
        if (!condition) {
            throw new DamagedException(path.toString(), "page " + page + " is not valid");
        }
    }

    private void require(boolean condition, String problem) {
        if (!condition) {
            throw new DamagedException(path.toString(), problem);
        }
    }

    /** The kinds of B-tree that the catalog and the index use. */
    private enum Tree {
        FREE_LIST,
        MAIN,
        WITH_DUPLICATES,
        FIXED_SIZE_VALUES
    }
}
