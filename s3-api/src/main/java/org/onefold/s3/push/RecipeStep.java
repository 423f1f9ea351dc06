package org.onefold.s3.push;

import com.github.luben.zstd.Zstd;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.segment.SegmentSize;

/** One instruction of a recipe. */
public sealed interface RecipeStep {
    int MAX_LITERAL_BYTES = 64 << 10;

    static RecipeStep decode(byte[] frame) {
        return PushProtocol.parseStep("recipe step", frame, source -> switch (source.u8()) {
            case 0 -> new End();
            case 1 -> new KnownSegment(SegmentDigest.read(source));
            case 2 -> new CopyFromBase(PushProtocol.readLength(source), source.count(SegmentSize.MAX_BYTES));
            case 3 -> new Literal(Slice.of(source.raw(source.remaining())));
            case 4 -> Literal.decompress(source);
            case 5 -> new Check(Slice.of(source.raw(SegmentList.SHA256_BYTES)));
            default -> throw source.damaged("its kind is unknown");
        });
    }

    void writeTo(ByteSink sink);

    /** The last step. A recipe without it is truncated. */
    record End() implements RecipeStep {
        @Override
        public void writeTo(ByteSink sink) {
            sink.u8(0);
        }
    }

    /** Appends a segment that the bucket already has. */
    record KnownSegment(SegmentDigest segment) implements RecipeStep {
        @Override
        public void writeTo(ByteSink sink) {
            segment.writeTo(sink.u8(1));
        }
    }

    /** Appends a range of the key's current object. */
    record CopyFromBase(long offset, int length) implements RecipeStep {
        @Override
        public void writeTo(ByteSink sink) {
            sink.u8(2).varint(offset).varint(length);
        }
    }

    /** Appends at most {@link #MAX_LITERAL_BYTES} of new data, which is sent compressed if that makes it smaller. */
    record Literal(Slice bytes) implements RecipeStep {
        private static Literal decompress(ByteSource source) {
            int length = source.count(MAX_LITERAL_BYTES);
            return new Literal(Slice.of(Zstd.decompress(source.raw(source.remaining()), length)));
        }

        @Override
        public void writeTo(ByteSink sink) {
            byte[] raw = bytes.copy();
            byte[] frame = Zstd.compress(raw);
            if (frame.length < raw.length) {
                sink.u8(4).varint(raw.length).raw(frame);
            } else {
                sink.u8(3).raw(raw);
            }
        }
    }

    /** The SHA-256 of all bytes since the previous check. Every byte must be covered by a check. */
    record Check(Slice sha256) implements RecipeStep {
        @Override
        public void writeTo(ByteSink sink) {
            sink.u8(5).raw(sha256.copy());
        }
    }
}
