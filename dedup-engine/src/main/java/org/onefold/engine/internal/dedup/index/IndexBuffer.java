package org.onefold.engine.internal.dedup.index;

import java.util.function.LongConsumer;

/**
 * A hash table of the index entries that wait to be written. A key's slot comes from its top bits, so the table is
 * always in nearly sorted order. Not thread-safe.
 */
public final class IndexBuffer {
    private static final int MIN_SLOTS = 1 << 10;
    private static final int MAX_SLOTS = 1 << 21;
    private static final int SLOT_BYTES = 2 * Long.BYTES;
    private static final int GROWTH = 8;

    /** Marks an empty slot. Segment numbers start at 1. */
    private static final long EMPTY = 0;

    private final int maxSlots;
    private long[] keys = new long[MIN_SLOTS];
    private long[] numbers = new long[MIN_SLOTS];
    private int size;

    IndexBuffer(long maxBytes) {
        maxSlots = (int) Long.highestOneBit(Math.max(MIN_SLOTS, Math.min(MAX_SLOTS, maxBytes / SLOT_BYTES)));
    }

    /** Adds an entry, unless its key already has as many entries as a lookup returns. */
    void add(long key, long number) {
        if (keys.length < maxSlots && size >= keys.length / 2) {
            grow();
        }
        int slot = homeSlot(key);
        for (int same = 0; numbers[slot] != EMPTY; slot = next(slot)) {
            if (keys[slot] == key && IndexKeys.isFeatureKey(key)) {
                numbers[slot] = Math.max(numbers[slot], number);
                return;
            }
            if (keys[slot] == key && ++same == SegmentIndex.MAX_CANDIDATES) {
                return;
            }
        }
        keys[slot] = key;
        numbers[slot] = number;
        size++;
    }

    private void grow() {
        long[] oldKeys = keys;
        long[] oldNumbers = numbers;
        keys = new long[Math.min(maxSlots, GROWTH * oldKeys.length)];
        numbers = new long[keys.length];
        size = 0;
        for (int slot = 0; slot < oldKeys.length; slot++) {
            if (oldNumbers[slot] != EMPTY) {
                add(oldKeys[slot], oldNumbers[slot]);
            }
        }
    }

    void find(long key, LongConsumer found) {
        for (int slot = homeSlot(key); numbers[slot] != EMPTY; slot = next(slot)) {
            if (keys[slot] == key) {
                found.accept(numbers[slot]);
            }
        }
    }

    /** Divides the table into {@code parts} equal parts, and visits the one numbered {@code part}, counting from 0. */
    void forEach(int part, int parts, Visitor visitor) {
        for (int slot = keys.length * part / parts; slot < keys.length * (part + 1) / parts; slot++) {
            if (numbers[slot] != EMPTY) {
                visitor.visit(keys[slot], numbers[slot]);
            }
        }
    }

    int size() {
        return size;
    }

    boolean isFull() {
        return size >= maxSlots / 8 * 5;
    }

    private int homeSlot(long key) {
        return (int) (key >>> (IndexKeys.BITS - Integer.numberOfTrailingZeros(keys.length)));
    }

    private int next(int slot) {
        return (slot + 1) & (keys.length - 1);
    }

    @FunctionalInterface
    interface Visitor {
        void visit(long key, long number);
    }
}
