package org.onefold.engine.internal.lmdb;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import org.onefold.engine.fault.StoreException;

/**
 * Tells a truncated LMDB file from a sound one that is merely short. LMDB never writes a page that one transaction
 * both allocated and freed, so a sound file may end before its last page; then every missing page is on the free list.
 * The list is read without the map, where a missing page would kill the process.
 */
final class Truncation {
    // The 64-bit layout of MDB_page, MDB_meta and MDB_node in LMDB's mdb.c.
    private static final int PAGE_FLAGS = 10;
    private static final int PAGE_LOWER = 12;
    private static final int PAGE_HEADER_BYTES = 16;
    private static final int META_FREE_ROOT = 80;
    private static final int META_TRANSACTION = 144;
    private static final int NODE_HEADER_BYTES = 8;
    private static final int BRANCH_PAGE = 1;
    private static final int BIG_DATA_NODE = 1;
    private static final int MOST_DEPTH = 32;

    private final FileChannel file;
    private final int pageBytes;
    private final long presentPages;
    private final Set<Long> missingAndFree = new HashSet<>();

    private Truncation(FileChannel file, int pageBytes) throws IOException {
        this.file = file;
        this.pageBytes = pageBytes;
        this.presentPages = file.size() / pageBytes;
    }

    static boolean cutsUsedPages(Path path, int pageBytes, long lastPage) {
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.READ)) {
            return new Truncation(file, pageBytes).cutsUsedPages(lastPage);
        } catch (EOFException | IndexOutOfBoundsException e) {
            return true;
        } catch (IOException e) {
            throw new StoreException("cannot read " + path + ": " + e.getMessage(), e);
        }
    }

    private boolean cutsUsedPages(long lastPage) throws IOException {
        if (presentPages > lastPage) {
            return false;
        }
        ByteBuffer first = read(0, pageBytes);
        ByteBuffer second = read(pageBytes, pageBytes);
        ByteBuffer meta = first.getLong(META_TRANSACTION) > second.getLong(META_TRANSACTION) ? first : second;
        visit(meta.getLong(META_FREE_ROOT), 0);
        return missingAndFree.size() <= lastPage - presentPages;
    }

    private void visit(long pageNumber, int depth) throws IOException {
        if (depth > MOST_DEPTH) {
            throw new EOFException();
        }
        ByteBuffer page = read(pageNumber * pageBytes, pageBytes);
        for (int pointer = PAGE_HEADER_BYTES; pointer < page.getChar(PAGE_LOWER); pointer += Short.BYTES) {
            int node = page.getChar(pointer);
            int sizeOrChild = page.getInt(node);
            int flags = page.getChar(node + 4);
            int data = node + NODE_HEADER_BYTES + page.getChar(node + 6);
            if ((page.getChar(PAGE_FLAGS) & BRANCH_PAGE) != 0) {
                visit(Integer.toUnsignedLong(sizeOrChild) | (long) flags << 32, depth + 1);
            } else if ((flags & BIG_DATA_NODE) != 0) {
                noteFree(read(page.getLong(data) * pageBytes + PAGE_HEADER_BYTES, sizeOrChild), 0);
            } else {
                noteFree(page, data);
            }
        }
    }

    private void noteFree(ByteBuffer list, int offset) {
        for (int i = 1; i <= list.getLong(offset); i++) {
            long page = list.getLong(offset + i * Long.BYTES);
            if (page >= presentPages) {
                missingAndFree.add(page);
            }
        }
    }

    private ByteBuffer read(long offset, int length) throws IOException {
        if (offset < 0 || length < 0 || offset + length > file.size()) {
            throw new EOFException();
        }
        ByteBuffer buffer = ByteBuffer.allocate(length).order(ByteOrder.nativeOrder());
        while (buffer.hasRemaining()) {
            if (file.read(buffer, offset + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        return buffer;
    }
}
