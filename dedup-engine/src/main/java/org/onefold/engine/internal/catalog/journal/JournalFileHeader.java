package org.onefold.engine.internal.catalog.journal;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Descriptor;

/**
 * The header of a log or a snapshot.
 *
 * @param afterSequence the sequence number of the last change before the file was started
 * @param nonce tells apart two files that were given the same number by copies of a store that have diverged
 */
record JournalFileHeader(byte[] storeId, long number, long afterSequence, long nonce) {
    static final int BYTES = FileKind.LOG.header(new byte[Descriptor.ID_BYTES + 3 * Long.BYTES]).length;

    static JournalFileHeader create(byte[] storeId, long number, long afterSequence) {
        return new JournalFileHeader(
                storeId, number, afterSequence, ThreadLocalRandom.current().nextLong());
    }

    /** Reads a file's header. Returns null if no copy has it intact. */
    static @Nullable JournalFileHeader read(FileKind kind, PackStore files, long number) {
        return JournalFiles.readFromAnyCopy(files, copy -> {
            ByteSource body = kind.body(copy.name(number), copy.read(number, 0, BYTES));
            return new JournalFileHeader(body.raw(Descriptor.ID_BYTES), body.u64(), body.u64(), body.u64());
        });
    }

    byte[] encode(FileKind kind) {
        return kind.header(new ByteSink()
                .raw(storeId)
                .u64(number)
                .u64(afterSequence)
                .u64(nonce)
                .toBytes());
    }
}
