package org.onefold.engine.internal.codec.delta;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The ranges of a target that are found in its bases, in order and without overlap. Not thread-safe. */
public final class CopyInstructions {
    private static final int FIELDS = 4;

    private int[] fields = new int[64 * FIELDS];
    private int size;
    private int copiedBytes;

    void add(int start, int length, int base, int offset) {
        if ((size + 1) * FIELDS > fields.length) {
            fields = Arrays.copyOf(fields, 2 * fields.length);
        }
        int at = FIELDS * size++;
        fields[at] = start;
        fields[at + 1] = length;
        fields[at + 2] = base;
        fields[at + 3] = offset;
        copiedBytes += length;
    }

    void dropLast() {
        copiedBytes -= length(--size);
    }

    public int size() {
        return size;
    }

    /** Where a copy starts in the target. */
    public int start(int copy) {
        return fields[FIELDS * copy];
    }

    public int length(int copy) {
        return fields[FIELDS * copy + 1];
    }

    public int end(int copy) {
        return start(copy) + length(copy);
    }

    /** Which of the bases a copy comes from. */
    public int base(int copy) {
        return fields[FIELDS * copy + 2];
    }

    /** Where a copy starts in its base. */
    public int offset(int copy) {
        return fields[FIELDS * copy + 3];
    }

    /** Where the last copy ends in the target; 0 if there is none. */
    int end() {
        return size == 0 ? 0 : end(size - 1);
    }

    /** The length of the copy that covers this position of the target; 0 if the position is a literal. */
    public int lengthAt(int position) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (end(middle) <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < size && start(low) <= position ? length(low) : 0;
    }

    public int copiedBytes() {
        return copiedBytes;
    }

    /** Counts the literal bytes that lie in runs of at least {@code minBytes}, for a target of the given length. */
    int literalsInRuns(int minBytes, int targetBytes) {
        int literals = 0;
        for (int copy = 0; copy <= size; copy++) {
            int run = (copy == size ? targetBytes : start(copy)) - (copy == 0 ? 0 : end(copy - 1));
            literals += run >= minBytes ? run : 0;
        }
        return literals;
    }

    public int copiedFrom(int base) {
        return IntStream.range(0, size)
                .filter(copy -> base(copy) == base)
                .map(this::length)
                .sum();
    }
}
