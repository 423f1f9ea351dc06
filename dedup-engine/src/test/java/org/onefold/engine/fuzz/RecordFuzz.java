package org.onefold.engine.fuzz;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.codec.crypto.Sealer;
import org.onefold.engine.internal.storage.PackRecord;

/** Jazzer's target for pack records. It adds the size and the checksum, which the fuzzer would never guess. */
public final class RecordFuzz {
    private RecordFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        accepts(input);
    }

    static boolean accepts(byte[] body) {
        PackRecord record;
        try {
            record = PackRecord.decode(
                    "it",
                    new ByteSink()
                            .u32(body.length + 8)
                            .raw(body)
                            .appendChecksum()
                            .toBytes(),
                    Sealer.NONE);
        } catch (DamagedException e) {
            return false;
        }
        PackRecord again = PackRecord.decode("it", record.encode(Sealer.NONE), Sealer.NONE);
        if (!again.header().equals(record.header())
                || !again.payload().contentEquals(record.payload().copy())) {
            throw new AssertionError("a record changes when it is written again");
        }
        return true;
    }
}
