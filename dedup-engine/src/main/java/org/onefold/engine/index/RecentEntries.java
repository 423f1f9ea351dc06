package org.onefold.engine.index;

import java.util.function.LongConsumer;

/**
 * Entries that wait to be written. A key's slot comes from its top bits, so the table is in nearly sorted order as it
 * stands. Not thread-safe.
 */
final class RecentEntries {
    private static final int SLOT_BITS = 18;
    static final int SLOTS = 1 << SLOT_BITS;

    /** Segment numbers start at 1. */
    private static final long EMPTY = 0;

    private final long[] keys = new long[SLOTS];
    private final long[] numbers = new long[SLOTS];
    private int size;

    /** Adds an entry, unless its key has as many as a look-up returns. */
    void add(long key, long number) {
        int slot = home(key);
        for (int same = 0; numbers[slot] != EMPTY; slot = (slot + 1) % SLOTS) {
            if (keys[slot] == key && IndexKeys.isOfFeature(key)) {
                numbers[slot] = Math.max(numbers[slot], number);
                return;
            }
            if (keys[slot] == key && ++same == Index.MOST_CANDIDATES) {
                return;
            }
        }
        keys[slot] = key;
        numbers[slot] = number;
        size++;
    }

    void find(long key, LongConsumer found) {
        for (int slot = home(key); numbers[slot] != EMPTY; slot = (slot + 1) % SLOTS) {
            if (keys[slot] == key) {
                found.accept(numbers[slot]);
            }
        }
    }

    void forEach(int fromSlot, int toSlot, Visitor visitor) {
        for (int slot = fromSlot; slot < toSlot; slot++) {
            if (numbers[slot] != EMPTY) {
                visitor.visit(keys[slot], numbers[slot]);
            }
        }
    }

    int size() {
        return size;
    }

    boolean isFull() {
        return size >= SLOTS / 8 * 5;
    }

    private static int home(long key) {
        return (int) (key >>> (IndexKeys.BITS - SLOT_BITS));
    }

    @FunctionalInterface
    interface Visitor {
        void visit(long key, long number);
    }
}
