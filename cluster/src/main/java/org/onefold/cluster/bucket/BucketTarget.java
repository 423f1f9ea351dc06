package org.onefold.cluster.bucket;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.bucket.BucketRequests.ListedObject;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.disk.ReadableFile;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.layout.StorageTarget;
import org.onefold.engine.resource.ResourceCloser;

/**
 * A storage target in an S3 bucket. It holds a standalone store's descriptor, packs and journal, or a cluster's packs.
 * Thread-safe.
 */
public final class BucketTarget implements StorageTarget {
    private final @Nullable BucketLease lease;
    private final BucketConnection bucket;
    private final BucketRequests requests;

    private BucketTarget(@Nullable BucketLease lease, BucketConnection bucket) {
        this.lease = lease;
        this.bucket = bucket;
        this.requests = bucket.requests;
    }

    /** Returns an opener for a bucket that any number of processes use, each writing different pack numbers. */
    public static SharedOpener shared(BucketAddress address, long cacheBytes) {
        return new SharedOpener(address, cacheBytes);
    }

    /**
     * Returns an opener for a bucket that one process uses at a time. The bucket must exist. Nothing is sent until the
     * target is opened.
     */
    public static Opener at(BucketAddress address, long cacheBytes) {
        return new Opener(address, cacheBytes, BucketLease.DEFAULT_DURATION);
    }

    @Override
    public String name() {
        return requests.address().toString();
    }

    @Override
    public PackStore packs() {
        return bucket.packs(PACKS);
    }

    @Override
    public PackStore logs() {
        return bucket.packs(JOURNAL + "/logs");
    }

    @Override
    public PackStore snapshots() {
        return bucket.packs(JOURNAL + "/snapshots");
    }

    @Override
    public boolean exists(String file) {
        return !objectsOf(file).isEmpty();
    }

    @Override
    public byte[] read(String file, int maxBytes) {
        ListedObject object = objectsOf(file).stream()
                .filter(found -> found.key().equals(file))
                .findAny()
                .orElseThrow(() -> missing(file));
        return read(object, 0, (int) Math.min(object.bytes(), maxBytes));
    }

    private byte[] read(ListedObject object, long offset, int length) {
        byte[] bytes = length == 0 ? new byte[0] : requests.get(object.key(), object.bytes(), offset, length);
        if (bytes == null) {
            throw requests.listedButAbsent(object.key());
        }
        return bytes;
    }

    private DamagedException missing(String key) {
        return new DamagedException(requests.name(key), "it is missing");
    }

    @Override
    public void replace(String file, byte[] content) {
        requests.put(file, content);
    }

    /**
     * Copies every object and then deletes the originals, since S3 cannot rename. A journal's snapshots are deleted
     * before its logs, so that the remains after a crash cannot be mistaken for an earlier state.
     */
    @Override
    public Optional<String> moveAside(String name) {
        List<ListedObject> all = objectsOf(name);
        if (all.isEmpty()) {
            return Optional.empty();
        }
        String asideName = StorageTarget.unusedAsideName(name, this::exists);
        all.forEach(object -> copy(object, asideName + object.key().substring(name.length())));
        all.stream()
                .map(ListedObject::key)
                .sorted(Comparator.comparing(key -> !key.startsWith(JOURNAL + "/snapshots/")))
                .forEach(requests::delete);
        return Optional.of(requests.name(asideName));
    }

    private void copy(ListedObject object, String key) {
        requests.put(
                key,
                new ReadableFile() {
                    @Override
                    public byte[] read(long offset, int length) {
                        return BucketTarget.this.read(object, offset, length);
                    }

                    @Override
                    public void close() {}
                },
                object.bytes());
    }

    /** Returns the object with this name, or all objects in the folder with this name. */
    private List<ListedObject> objectsOf(String name) {
        return requests.list(name).stream()
                .filter(object -> (object.key() + "/").startsWith(name + "/"))
                .toList();
    }

    @Override
    public void close() {
        try (bucket;
                lease) {
            bucket.finishDeletes();
        }
    }

    /** Opens a bucket that the nodes of a cluster share. */
    public record SharedOpener(BucketAddress address, long cacheBytes) implements StorageTarget.Remote {
        @Override
        public StorageTarget open(Path lock, Path scratch) {
            return new BucketTarget(null, BucketConnection.shared(address, scratch, cacheBytes));
        }
    }

    /** Opens a standalone store's bucket, and acquires its lease. */
    public record Opener(BucketAddress address, long cacheBytes, Duration leaseDuration)
            implements StorageTarget.Remote {
        @Override
        public StorageTarget open(Path lock, Path scratch) {
            var undo = new ResourceCloser();
            try {
                var client = new BucketClient(address);
                undo.add(client::close);
                var lease = new BucketLease(
                        new BucketRequests(address, client, () -> {}),
                        BucketLease.holderId(lock, String.valueOf(scratch.getFileName())),
                        leaseDuration);
                undo.add(lease::close);
                return new BucketTarget(
                        lease,
                        new BucketConnection(
                                new BucketRequests(address, client, lease::requireHeld), lease, scratch, cacheBytes));
            } catch (RuntimeException e) {
                undo.close();
                throw e;
            }
        }

        @Override
        public String toString() {
            return address.toString();
        }
    }
}
