package org.onefold.engine.internal.dedup.index;

import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.onefold.engine.internal.storage.PackPosition;

/** An index file that stores nothing, so that each start indexes every record of every pack again. */
public final class NoOpIndexFile implements IndexFile {
    @Override
    public PackPosition indexedBefore() {
        return PackPosition.START;
    }

    @Override
    public void find(long key, LongConsumer found) {}

    @Override
    public void findFeatures(long[] keys, long[] newest) {}

    @Override
    public void write(IndexBuffer batch, PackPosition indexedBefore) {}

    @Override
    public void prune(LongPredicate exists, Runnable betweenSteps) {}

    @Override
    public void close() {}
}
