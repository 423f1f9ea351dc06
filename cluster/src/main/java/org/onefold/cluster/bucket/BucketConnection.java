package org.onefold.cluster.bucket;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.pack.PackStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection to an S3 bucket, with a local block cache and spool files. Close its pack stores first. Thread-safe. */
final class BucketConnection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BucketConnection.class);
    private static final int MAX_QUEUED_DELETES = 1024;
    private static final int DELETE_THREADS = 2;
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

    final BucketRequests requests;
    final FragmentReader reader;
    final BucketMonitor monitor;

    private final Disk disk = Disk.local();
    private final Path scratch;
    private final int term;
    private final AtomicLong serial = new AtomicLong();
    private final BlockCache cache;
    private final ThreadPoolExecutor deletes = new ThreadPoolExecutor(
            DELETE_THREADS,
            DELETE_THREADS,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MAX_QUEUED_DELETES),
            task -> {
                var thread = new Thread(task, "onefold-fragment-delete");
                thread.setDaemon(true);
                return thread;
            },
            new ThreadPoolExecutor.CallerRunsPolicy());

    /**
     * Creates a connection whose fragments supersede any written before {@code lease} was taken. The connection closes
     * the client, unless this constructor throws.
     */
    BucketConnection(BucketRequests requests, @Nullable BucketLease lease, Path scratch, long cacheBytes) {
        this.requests = requests;
        this.term = lease == null ? 0 : lease.term;
        this.scratch = scratch;
        disk.createDirectories(scratch);
        disk.list(scratch).stream()
                .filter(file -> file.toString().endsWith(".spool"))
                .forEach(disk::delete);
        disk.delete(cacheFile());
        disk.create(cacheFile()).close();
        cache = new BlockCache(cacheFile(), cacheBytes);
        reader = new FragmentReader(requests, cache);
        monitor = new BucketMonitor(requests, lease);
    }

    /**
     * Connects to a bucket that several processes may use at once, each writing different pack numbers.
     *
     * @param scratch a directory for this connection alone; its contents are not needed after the process ends
     * @throws UnavailableException if the bucket is missing or unreachable, or rejects the credentials
     */
    static BucketConnection shared(BucketAddress address, Path scratch, long cacheBytes) {
        var client = new BucketClient(address);
        try {
            var requests = new BucketRequests(address, client, () -> {});
            requests.list("store", object -> {});
            return new BucketConnection(requests, null, scratch, cacheBytes);
        } catch (RuntimeException e) {
            client.close();
            throw e;
        }
    }

    /** Returns the packs in a folder, such as {@code packs}. Open each folder only once. */
    PackStore packs(String folder) {
        return new BucketPackStore(this, folder);
    }

    private Path cacheFile() {
        return scratch.resolve("blocks");
    }

    SpoolFile newSpool() {
        return new SpoolFile(disk, scratch.resolve(serial.incrementAndGet() + ".spool"));
    }

    String newFragmentName(long start) {
        return PackFragment.name(term, serial.incrementAndGet(), start);
    }

    /** Deletes a fragment that a later one has replaced. If that fails, the fragment is deleted with its pack. */
    void deleteInBackground(PackFragment fragment) {
        deletes.execute(() -> {
            try {
                requests.delete(fragment.key());
            } catch (StoreException e) {
                LOG.debug(
                        "cannot delete the replaced fragment {}; it will be deleted with its pack: {}",
                        fragment.key(),
                        e.getMessage());
            }
        });
    }

    /** Waits briefly for the background deletes to finish, and accepts no more. */
    void finishDeletes() {
        deletes.shutdown();
        try {
            deletes.awaitTermination(CLOSE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        deletes.shutdownNow();
    }

    @Override
    public void close() {
        monitor.close();
        finishDeletes();
        requests.client().close();
        cache.close();
        disk.delete(cacheFile());
    }
}
