package org.onefold.engine.internal.codec.delta;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.codec.compress.Compression;

/**
 * Writes and reads a delta's payload. Thread-safe.
 *
 * <p>The instructions come first. Carrying them out gives the segment with zeros where its literals belong, and that
 * is the dictionary for the literals: an edit usually resembles the text around it.
 */
public final class DeltaCodec {
    /** Shorter input never shrinks enough to pay for a zstd frame's header. */
    private static final int MIN_COMPRESSIBLE_BYTES = 32;

    /** Fewer literal bytes are not worth the time that loading a dictionary takes. */
    private static final int MIN_BYTES_FOR_DICTIONARY = 128;

    /**
     * Shorter literal runs, such as timestamps, do not count towards {@link #MIN_BYTES_FOR_DICTIONARY}. The decoder
     * need not know this, since a frame that was made without a dictionary also decodes with one.
     */
    private static final int MIN_RUN_FOR_DICTIONARY = 24;

    private final Compression compression;

    public DeltaCodec(Compression compression) {
        this.compression = compression;
    }

    /**
     * Encodes a delta's payload. Bases that nothing is copied from are left out, so decode with only the others, in
     * order.
     */
    public byte[] encode(byte[] target, List<byte[]> bases, CopyInstructions copies) {
        int[] starts = new int[bases.size() + 1];
        for (int base = 0; base < bases.size(); base++) {
            starts[base + 1] = starts[base] + (copies.copiedFrom(base) > 0 ? bases.get(base).length : 0);
        }
        var instructions = new ByteSink();
        var literals = new ByteSink();
        int end = 0;
        int shift = 0;
        for (int copy = 0; copy < copies.size(); copy++) {
            int start = copies.start(copy);
            int newShift = starts[copies.base(copy)] + copies.offset(copy) - start;
            instructions.varint(start - end).varint(copies.length(copy)).signedVarint(newShift - shift);
            literals.raw(target, end, start - end);

            end = copies.end(copy);
            shift = newShift;
        }
        literals.raw(target, end, target.length - end);
        boolean useDictionary =
                copies.literalsInRuns(MIN_RUN_FOR_DICTIONARY, target.length) >= MIN_BYTES_FOR_DICTIONARY;
        return new ByteSink()
                .varint(instructions.size())
                .sized(compressIfSmaller(instructions.toBytes(), null))
                .raw(compressIfSmaller(literals.toBytes(), useDictionary ? withoutLiterals(target, copies) : null))
                .toBytes();
    }

    private static byte[] withoutLiterals(byte[] target, CopyInstructions copies) {
        byte[] copied = new byte[target.length];
        for (int copy = 0; copy < copies.size(); copy++) {
            System.arraycopy(target, copies.start(copy), copied, copies.start(copy), copies.length(copy));
        }
        return copied;
    }

    /**
     * Decodes a segment of {@code length} bytes. Time and memory are bounded by {@code length}, whatever the payload.
     *
     * @throws DamagedException if the payload is malformed; a well-formed one may still be wrong, so verify the result
     */
    public byte[] decode(String what, Slice payload, List<byte[]> bases, int length) {
        var source = new ByteSource(what, payload.array(), payload.offset(), payload.length());
        // A copy is at least 8 bytes, and its instruction at most 12.
        int instructionBytes = source.count(2 * length);
        var instructions = new ByteSource(what, decompressIfNeeded(what, source.sized(), instructionBytes, null));
        byte[] target = new byte[length];
        var copies = new CopyInstructions();
        long shift = 0;
        while (instructions.remaining() > 0) {
            int start = copies.end() + instructions.count(length - copies.end());
            int count = instructions.count(length - start);
            shift += instructions.signedVarint();
            copy(instructions, bases, start + shift, target, start, count);
            copies.add(start, count, 0, 0);
        }
        int literalBytes = length - copies.copiedBytes();
        byte[] literals = decompressIfNeeded(
                what,
                source.raw(source.remaining()),
                literalBytes,
                literalBytes < MIN_BYTES_FOR_DICTIONARY ? null : target);
        int taken = 0;
        int end = 0;
        for (int copy = 0; copy < copies.size(); copy++) {
            System.arraycopy(literals, taken, target, end, copies.start(copy) - end);
            taken += copies.start(copy) - end;
            end = copies.end(copy);
        }
        System.arraycopy(literals, taken, target, end, length - end);
        return target;
    }

    private static void copy(
            ByteSource instructions, List<byte[]> bases, long address, byte[] target, int start, int count) {
        long offset = address;
        for (byte[] base : bases) {
            if (offset >= 0 && offset <= base.length - count && count >= Long.BYTES) {
                System.arraycopy(base, (int) offset, target, start, count);
                return;
            }
            offset -= base.length;
        }
        throw instructions.damaged("a copy instruction is too short, or does not lie within one base");
    }

    /** Returns a zstd frame if that is shorter, and otherwise the bytes themselves. The decoder tells by the length. */
    private byte[] compressIfSmaller(byte[] bytes, byte @Nullable [] dictionary) {
        if (bytes.length < MIN_COMPRESSIBLE_BYTES) {
            return bytes;
        }
        Slice frame = dictionary == null
                ? compression.compress(Slice.of(bytes))
                : compression.compress(Slice.of(bytes), dictionary);
        return frame.length() < bytes.length ? frame.copy() : bytes;
    }

    private byte[] decompressIfNeeded(String what, byte[] stored, int length, byte @Nullable [] dictionary) {
        if (stored.length == length) {
            return stored;
        }
        return dictionary == null
                ? compression.decompress(what, Slice.of(stored), length)
                : compression.decompress(what, Slice.of(stored), length, dictionary);
    }
}
