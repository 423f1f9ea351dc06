package org.onefold.engine.internal.codec.delta;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Finds a target's bytes in a few bases. A hash of a 16-byte window, slid over the target, proposes matches; each is
 * compared byte for byte and extended both ways. Not thread-safe; one is reused for many targets.
 */
public final class MatchFinder {
    public static final int MAX_BASES = 4;

    /** A match that does not keep the previous match's alignment must be this long to pay for encoding its address. */
    private static final int MIN_MATCH_BYTES = 32;

    private static final int MIN_ALIGNED_BYTES = Long.BYTES;
    private static final int WINDOW_BYTES = 2 * Long.BYTES;

    /** A base's windows are indexed back to back, so any match of 31 bytes contains one of them. */
    private static final int STRIDE_BYTES = 16;

    /** The search step grows each time this many bytes pass without a match. */
    private static final int STEP_GROWTH_BYTES = 256;

    private static final int MAX_STEP_BYTES = 7;

    // A table entry consists of some bits of the hash, the base counted from 1, and the offset in strides.
    private static final int OFFSET_BITS = 18;
    private static final int OFFSET_MASK = (1 << OFFSET_BITS) - 1;
    private static final int BASE_BITS = 3;
    private static final int TAG_MASK = -1 << (OFFSET_BITS + BASE_BITS);
    private static final int MIN_SLOT_BITS = 14;
    private static final int MAX_SLOT_BITS = 20;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final List<byte[]> bases = new ArrayList<>();
    private int[] table = {};
    private int slotBits;

    /** Removes all bases, and sizes the hash table for a target of this length. */
    public void reset(int targetBytes) {
        bases.clear();
        slotBits = Math.max(
                MIN_SLOT_BITS, Math.min(MAX_SLOT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(targetBytes / 2)));
        if (table.length < 1 << slotBits) {
            table = new int[1 << slotBits];
        } else {
            Arrays.fill(table, 0, 1 << slotBits, 0);
        }
    }

    /** Adds a base of at most 4 MiB, which must not change. */
    public void add(byte[] base) {
        Objects.checkIndex(bases.size(), MAX_BASES);
        bases.add(base);
        // Never replace an entry: earlier bases are better, and their entries must survive if this base is removed.
        for (int stride = 0; stride * STRIDE_BYTES <= base.length - WINDOW_BYTES; stride++) {
            long hash = hash(base, stride * STRIDE_BYTES);
            if (table[slot(hash)] == 0) {
                table[slot(hash)] = tag(hash) | bases.size() << OFFSET_BITS | stride;
            }
        }
    }

    /** Removes the base that was added last. */
    public void removeLast() {
        byte[] removed = bases.remove(bases.size() - 1);
        for (int offset = 0; offset <= removed.length - WINDOW_BYTES; offset += STRIDE_BYTES) {
            int slot = slot(hash(removed, offset));
            if (baseOf(table[slot]) == bases.size()) {
                table[slot] = 0;
            }
        }
    }

    public CopyInstructions find(byte[] target) {
        var copies = new CopyInstructions();
        while (!bases.isEmpty() && findNext(copies, target)) {
            // Each round adds a copy.
        }
        return copies;
    }

    private boolean findNext(CopyInstructions copies, byte[] target) {
        int last = copies.size() - 1;
        int base = last < 0 ? 0 : copies.base(last);
        int shift = last < 0 ? 0 : copies.offset(last) - copies.start(last);
        byte[] aligned = bases.get(base);
        int covered = copies.end();
        // The steps are odd, so that the search still lands on indexed windows.
        for (int position = covered;
                position <= target.length - MIN_ALIGNED_BYTES;
                position += Math.min(MAX_STEP_BYTES, 1 + 2 * ((position - covered) / STEP_GROWTH_BYTES))) {
            // An edit in place leaves the alignment as it was.
            if (position + shift <= aligned.length - Long.BYTES
                    && word(aligned, position + shift) == word(target, position)
                    && extendMatch(copies, target, position, base, position + shift, MIN_ALIGNED_BYTES)) {
                return true;
            }
            if (position <= target.length - WINDOW_BYTES) {
                long hash = hash(target, position);
                int entry = table[slot(hash)];
                if ((entry & TAG_MASK) == tag(hash)
                        && entry != 0
                        && extendMatch(
                                copies,
                                target,
                                position,
                                baseOf(entry),
                                (entry & OFFSET_MASK) * STRIDE_BYTES,
                                MIN_MATCH_BYTES)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int baseOf(int entry) {
        return ((entry & ~TAG_MASK) >>> OFFSET_BITS) - 1;
    }

    /** Extends a proposed match both ways, and adds it if it is long enough. */
    private boolean extendMatch(
            CopyInstructions copies, byte[] target, int position, int base, int offset, int minBytes) {
        byte[] source = bases.get(base);
        int mismatch = Arrays.mismatch(target, position, target.length, source, offset, source.length);
        int ahead = mismatch < 0 ? target.length - position : mismatch;
        if (ahead < MIN_ALIGNED_BYTES) {
            return false;
        }
        int behind = 0;
        // Extending backwards no further than the forward match plus the pending literals keeps the search linear.
        int maxBehind =
                Math.min(Math.min(position, offset), position - copies.end() + Math.max(ahead, MIN_MATCH_BYTES));
        while (behind < maxBehind && target[position - behind - 1] == source[offset - behind - 1]) {
            behind++;
        }
        if (ahead + Math.min(behind, position - copies.end()) < minBytes) {
            return false;
        }
        // Short copies of common text often come first, before the true alignment is found.
        while (copies.size() > 0 && copies.start(copies.size() - 1) >= position - behind) {
            copies.dropLast();
        }
        behind = Math.min(behind, position - copies.end());
        copies.add(position - behind, behind + ahead, base, offset - behind);
        return true;
    }

    private static long word(byte[] bytes, int offset) {
        return (long) LONGS.get(bytes, offset);
    }

    private static long hash(byte[] bytes, int offset) {
        return (Long.rotateLeft(word(bytes, offset) * 0x9E3779B97F4A7C15L, 31) + word(bytes, offset + Long.BYTES))
                * 0xBF58476D1CE4E5B9L;
    }

    private int slot(long hash) {
        return (int) (hash >>> (Long.SIZE - slotBits));
    }

    private static int tag(long hash) {
        return (int) (hash >>> 12) & TAG_MASK;
    }
}
