package org.onefold.engine.segment;

import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;

/** How a record's payload becomes the segment. */
public sealed interface Encoding {
    static Encoding read(ByteSource source) {
        int kind = source.u8();
        return switch (kind) {
            case 0 -> Plain.RAW;
            case 1 -> Plain.ZSTD;
            default -> throw source.damaged("encoding " + kind + " is unknown");
        };
    }

    void writeTo(ByteSink sink);

    /** An encoding that needs no other segment. */
    enum Plain implements Encoding {
        RAW(0),
        ZSTD(1);

        private final int kind;

        Plain(int kind) {
            this.kind = kind;
        }

        @Override
        public void writeTo(ByteSink sink) {
            sink.u8(kind);
        }
    }
}
