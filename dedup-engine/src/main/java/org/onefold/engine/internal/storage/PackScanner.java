package org.onefold.engine.internal.storage;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.codec.crypto.Sealer;

/** Reads a pack's records in order, with no help from the catalog. */
public final class PackScanner {
    private final PackStore packs;
    private final long length;
    private final Sealer sealer;
    private PackPosition position;

    /**
     * Starts at {@code from}, which is the start of a record or of the pack.
     *
     * @throws DamagedException if the pack's header is not this store's
     */
    public PackScanner(PackStore packs, Descriptor descriptor, PackPosition from, long length) {
        this.packs = packs;
        this.length = length;
        this.sealer = descriptor.sealer();
        this.position = new PackPosition(from.pack(), Math.max(from.offset(), PackHeader.BYTES));
        if (position.offset() < length) {
            PackHeader.check(packs, descriptor, from.pack());
        }
    }

    /** The next record; null at the end of the pack, or at a record that is torn or damaged. */
    public @Nullable PackRecord next() {
        if (position.offset() >= length) {
            return null;
        }
        try {
            int size = ByteBuffer.wrap(packs.read(position.pack(), position.offset(), Integer.BYTES))
                    .getInt();
            if (size < 0 || size > PackRecord.MAX_BYTES) {
                return null;
            }
            PackRecord record =
                    PackRecord.decode("a record", packs.read(position.pack(), position.offset(), size), sealer);
            position = position.plus(size);
            return record;
        } catch (DamagedException e) {
            return null;
        }
    }

    /** Where the next record starts. */
    public PackPosition position() {
        return position;
    }
}
