package org.onefold.engine.internal.base.pack;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies to each store the packs that only the other one has. A pack that both have is left alone, even if the lengths
 * differ: no pack grows after its process has ended, and its committed part was synced in both.
 */
public final class PackCopySync {
    private static final Logger LOG = LoggerFactory.getLogger(PackCopySync.class);
    private static final int STEP_BYTES = 1 << 20;
    private static final long BYTES_PER_REPORT = 4L << 30;

    private PackCopySync() {}

    public static void sync(PackStore store) {
        for (PackStore from : store.copies()) {
            store.copies().stream().filter(to -> !to.equals(from)).forEach(to -> copyMissing(to, from));
        }
    }

    private static void copyMissing(PackStore to, PackStore from) {
        SortedMap<Long, Long> missing = new TreeMap<>(from.list());
        missing.keySet().removeAll(to.list().keySet());
        long remainingBytes =
                missing.values().stream().mapToLong(Long::longValue).sum();
        long reportAt = remainingBytes;
        for (Map.Entry<Long, Long> pack : missing.entrySet()) {
            if (remainingBytes > 0 && remainingBytes <= reportAt) {
                LOG.info(
                        "copying {} bytes that are missing from one copy of the store, starting with {}",
                        remainingBytes,
                        from.name(pack.getKey()));
                reportAt = remainingBytes - BYTES_PER_REPORT;
            }
            long length = pack.getValue();
            to.put(pack.getKey(), out -> {
                for (long offset = 0; offset < length; offset += STEP_BYTES) {
                    out.append(from.read(pack.getKey(), offset, (int) Math.min(STEP_BYTES, length - offset)));
                }
            });
            remainingBytes -= length;
        }
    }
}
