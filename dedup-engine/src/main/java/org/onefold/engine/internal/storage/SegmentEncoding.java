package org.onefold.engine.internal.storage;

import java.util.ArrayList;
import java.util.List;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.internal.codec.delta.MatchFinder;
import org.onefold.engine.segment.SegmentSize;

/** How a record's payload becomes the segment. */
public sealed interface SegmentEncoding {
    /** Reads the encoding of the segment {@code number}. */
    static SegmentEncoding read(ByteSource source, long number) {
        int kind = source.u8();
        return switch (kind) {
            case 0 -> Plain.RAW;
            case 1 -> Plain.ZSTD;
            case 2, 3 -> Delta.read(source, number, kind - 1);
            default -> throw source.damaged("encoding " + kind + " is unknown");
        };
    }

    void writeTo(ByteSink sink, long number);

    /**
     * 0 for a segment without bases, and otherwise more than the depth of any base. A segment's depth never increases.
     */
    int depth();

    /** The numbers of the segments that it is decoded from. */
    List<Long> bases();

    /** An encoding that needs no other segment. */
    enum Plain implements SegmentEncoding {
        RAW(0),
        ZSTD(1);

        private final int kind;

        Plain(int kind) {
            this.kind = kind;
        }

        @Override
        public void writeTo(ByteSink sink, long number) {
            sink.u8(kind);
        }

        @Override
        public int depth() {
            return 0;
        }

        @Override
        public List<Long> bases() {
            return List.of();
        }
    }

    /** An encoding as copies from the bases, plus {@code literalBytes} that are in none of them. */
    record Delta(int depth, List<Long> bases, int literalBytes) implements SegmentEncoding {
        public static final int MAX_DEPTH = 2;

        public Delta {
            bases = List.copyOf(bases);
        }

        private static Delta read(ByteSource source, long number, int depth) {
            List<Long> bases = new ArrayList<>();
            long previous = number;
            for (int count = source.count(MatchFinder.MAX_BASES); count > 0; count--) {
                previous += source.signedVarint();
                bases.add(previous);
            }
            return new Delta(depth, bases, source.count(SegmentSize.MAX_BYTES));
        }

        @Override
        public void writeTo(ByteSink sink, long number) {
            sink.u8(depth + 1).varint(bases.size());
            long previous = number;
            for (long base : bases) {
                sink.signedVarint(base - previous);
                previous = base;
            }
            sink.varint(literalBytes);
        }
    }
}
