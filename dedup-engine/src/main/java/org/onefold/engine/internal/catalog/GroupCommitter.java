package org.onefold.engine.internal.catalog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.thread.Supervised;
import org.onefold.engine.thread.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits the work of many threads together: one sync of the packs, then one catalog transaction. Thread-safe.
 *
 * <p>The order is what makes an acknowledged write durable. Work is taken first, then the staged records, then the
 * packs are synced. So whatever a piece of work could have seen, even of an upload that is still running, is on disk
 * before the transaction that publishes it.
 */
public final class GroupCommitter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(GroupCommitter.class);

    private static final int MAX_WORK_PER_GROUP = 512;

    /**
     * When staged records take this much memory, a commit starts automatically. At four times as much, uploads wait.
     */
    private static final long STAGED_BYTES_TARGET = 1 << 20;

    /**
     * Syncing after this many bytes keeps the disk busy while uploads are still hashing, and limits how much of their
     * data a small upload's sync has to wait for.
     */
    private static final long UNSYNCED_BYTES_TARGET = 4 << 20;

    private final Catalog catalog;
    private final StagedRows staged;
    private final Runnable syncPacks;
    private final Queue<Work<?>> queue = new ArrayDeque<>();
    private final Thread thread = Supervised.thread("onefold-committer", this::run);
    /** The work that is being committed. Only the committer's thread uses it. */
    private final List<Work<?>> group = new ArrayList<>(MAX_WORK_PER_GROUP);

    private final AtomicLong unsyncedBytes = new AtomicLong();
    private boolean flushWanted;
    private boolean closed;
    private volatile @Nullable WritingStoppedException stopped;

    public GroupCommitter(Catalog catalog, StagedRows staged, Runnable syncPacks) {
        this.catalog = catalog;
        this.staged = staged;
        this.syncPacks = syncPacks;
        thread.start();
    }

    /**
     * Returns once the changes are durable. If {@code changes} throws, nothing is changed and the exception is
     * rethrown.
     */
    public <T extends @Nullable Object> T commit(Function<CatalogWriter, T> changes) {
        var work = new Work<T>(changes);
        synchronized (this) {
            if (closed) {
                throw new UnavailableException("the store", "it is closed", null);
            }
            queue.add(work);
            notifyAll();
        }
        try {
            return work.outcome.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /**
     * Keeps the staged and the unsynced bytes within their limits, waiting if necessary. Call after staging a record.
     */
    public void applyBackpressure(long appendedBytes) {
        long stagedBytes = staged.bytes();
        if (stagedBytes > 4 * STAGED_BYTES_TARGET || stopped != null) {
            flush();
        } else if (unsyncedBytes.addAndGet(appendedBytes) > UNSYNCED_BYTES_TARGET
                || stagedBytes > STAGED_BYTES_TARGET) {
            requestFlush();
        }
    }

    /** Returns once all that is staged, and all work that came before, is durable. */
    public void flush() {
        commit(writer -> true);
    }

    /** Starts a commit of what is staged, without waiting for it. */
    public synchronized void requestFlush() {
        flushWanted = true;
        notifyAll();
    }

    private void run() {
        // If an error ended this loop and it was restarted, the callers in the abandoned group still need an answer.
        group.forEach(work ->
                work.outcome.completeExceptionally(new StoreException("the commit was interrupted by an error")));
        while (nextGroup()) {
            try {
                commitGroup();
                group.forEach(Work::complete);
            } catch (RuntimeException | Error e) {
                if (e instanceof WritingStoppedException stop && stopped == null) {
                    stopped = stop;
                    LOG.error("{}", stop.getMessage());
                }
                group.forEach(work -> work.outcome.completeExceptionally(e));
            }
        }
    }

    /**
     * Waits for work and moves it into the group. Returns false once the committer is closed and the queue is empty.
     */
    private synchronized boolean nextGroup() {
        group.clear();
        while (queue.isEmpty() && !flushWanted) {
            if (closed) {
                return false;
            }
            try {
                wait();
            } catch (InterruptedException e) {
                // Only close ends this thread.
            }
        }
        flushWanted = false;
        while (!queue.isEmpty() && group.size() < MAX_WORK_PER_GROUP) {
            group.add(queue.remove());
        }
        return true;
    }

    private void commitGroup() {
        WritingStoppedException earlier = stopped;
        if (earlier != null) {
            throw earlier;
        }
        unsyncedBytes.set(0);
        StagedRows.Batch batch = staged.batch();
        syncPacks.run();
        catalog.write(writer -> {
            batch.writeTo(writer);
            group.forEach(work -> work.attempt(writer));
            return true;
        });
        batch.markCommitted();
    }

    /** Commits the queued work, and refuses any more. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            flushWanted = true;
            notifyAll();
        }
        Threads.join(thread);
    }

    private static final class Work<T extends @Nullable Object> {
        private final Function<CatalogWriter, T> changes;
        private final CompletableFuture<T> outcome = new CompletableFuture<>();
        private Runnable completion = () -> {};

        Work(Function<CatalogWriter, T> changes) {
            this.changes = changes;
        }

        /** Even a failure is reported only after the commit, since it may depend on other changes in the group. */
        void attempt(CatalogWriter writer) {
            try {
                T result = writer.attempt(changes);
                completion = () -> outcome.complete(result);
            } catch (RuntimeException | Error e) {
                completion = () -> outcome.completeExceptionally(e);
            }
        }

        void complete() {
            completion.run();
        }
    }
}
