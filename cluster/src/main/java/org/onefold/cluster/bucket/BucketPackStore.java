package org.onefold.cluster.bucket;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.onefold.engine.internal.base.pack.PackStore;

/** The packs in one folder of a bucket. Other processes may write other pack numbers there, and may read every pack. */
final class BucketPackStore implements PackStore {
    private static final long MAX_UNSENT_BYTES = 128 << 20;
    private static final int MAX_CACHED_FRAGMENTS = 32_768;
    private static final int MAX_LISTINGS_PER_READ = 8;
    private static final Comparator<PackFragment> BY_AGE = Comparator.comparing(PackFragment::key);

    private final BucketConnection bucket;
    private final String root;
    private final Map<Long, OpenPack> open = new ConcurrentSkipListMap<>();
    private final Cache<Long, PackFragments> fragmentCache = Caffeine.newBuilder()
            .maximumWeight(MAX_CACHED_FRAGMENTS)
            .weigher((Long pack, PackFragments fragments) ->
                    1 + fragments.byStart().size())
            .executor(Runnable::run)
            .build();

    BucketPackStore(BucketConnection bucket, String folder) {
        this.bucket = bucket;
        this.root = folder + "/";
    }

    @Override
    public AppendableFile create(long pack) {
        if (open.containsKey(pack)) {
            throw new StoreException(name(pack) + " is already open for writing");
        }
        var file = new OpenPack(this, bucket, pack);
        open.put(pack, file);
        bucket.monitor.register(file);
        return file;
    }

    /**
     * Called before each append. It slows writers to the bucket's speed, and keeps unsent data from piling up during an
     * outage.
     */
    void applyBackpressure() {
        long unsent = 0;
        boolean failing = false;
        for (OpenPack pack : open.values()) {
            unsent += pack.unsentBytes();
            failing |= pack.failure().isPresent();
        }
        if (failing || unsent > MAX_UNSENT_BYTES) {
            open.values().forEach(OpenPack::syncIfOpen);
        }
    }

    void onClosed(long pack) {
        fragmentCache.invalidate(pack);
        open.remove(pack);
    }

    void requireUnused(long pack) {
        if (!fragments(pack).byStart().isEmpty()) {
            throw new StoreException(name(pack) + " already exists");
        }
    }

    @Override
    public void put(long pack, Consumer<AppendableFile> content) {
        try (SpoolFile spool = bucket.newSpool()) {
            content.accept(spool);
            requireUnused(pack);
            bucket.requests.put(folder(pack) + bucket.newFragmentName(0), spool.in, spool.length());
        }
    }

    @Override
    public byte[] read(long pack, long offset, int length) {
        OpenPack own = open.get(pack);
        byte[] bytes = own == null ? null : own.read(offset, length);
        PackFragments cached = bytes == null ? fragmentCache.getIfPresent(pack) : null;
        if (cached != null) {
            try {
                bytes = cached.read(offset, length, bucket.reader);
            } catch (UnavailableException e) {
                // An object may have become shorter, which only a new listing can show.
                fragmentCache.invalidate(pack);
                throw e;
            }
        }
        return bytes != null ? bytes : listAndRead(pack, offset, length);
    }

    /**
     * A listing can miss fragments that are being merged, so bytes count as missing only if two consecutive listings
     * agree.
     */
    private byte[] listAndRead(long pack, long offset, int length) {
        PackFragments before = null;
        for (int listings = 0; listings < MAX_LISTINGS_PER_READ; listings++) {
            PackFragments fragments = fragments(pack);
            byte[] bytes = fragments.read(offset, length, bucket.reader);
            if (bytes != null) {
                fragmentCache.put(pack, fragments);
                return bytes;
            } else if (fragments.equals(before) && fragments.covers(offset, length)) {
                throw bucket.requests.listedButAbsent(folder(pack));
            } else if (fragments.equals(before)) {
                throw new DamagedException(
                        name(pack),
                        fragments.byStart().isEmpty()
                                ? "it is missing"
                                : "part of the byte range " + offset + " to " + (offset + length) + " is missing");
            }
            before = fragments;
        }
        throw new UnavailableException(name(pack), "its fragments changed on every attempt to read it", null);
    }

    private PackFragments fragments(long pack) {
        var fragments = new PackFragments();
        fragmentsOldestFirst(pack).forEach(fragments::add);
        return fragments;
    }

    private List<PackFragment> fragmentsOldestFirst(long pack) {
        List<PackFragment> all = new ArrayList<>();
        forEachFragment(folder(pack), all::add);
        all.sort(BY_AGE);
        return all;
    }

    private void forEachFragment(String prefix, Consumer<PackFragment> visitor) {
        bucket.requests.list(prefix, object -> {
            PackFragment fragment = PackFragment.of(object);
            if (fragment != null && fragment.key().startsWith(folder(fragment.pack()))) {
                visitor.accept(fragment);
            }
        });
    }

    @Override
    public NavigableMap<Long, Long> list() {
        // Open packs are read first, so that a pack that is closed during the listing is not missed.
        Map<Long, Long> own = new HashMap<>();
        open.forEach((pack, file) -> own.put(pack, file.length()));
        Map<Long, PackFragment> newest = new HashMap<>();
        forEachFragment(root, fragment -> newest.merge(fragment.pack(), fragment, BinaryOperator.maxBy(BY_AGE)));
        NavigableMap<Long, Long> lengths = new TreeMap<>();
        newest.forEach((pack, fragment) -> lengths.put(pack, fragment.end()));
        lengths.putAll(own);
        return lengths;
    }

    /** Deletes the oldest fragments first, so that a replaced fragment never becomes current again. */
    @Override
    public void delete(long pack) {
        fragmentsOldestFirst(pack).forEach(fragment -> bucket.requests.delete(fragment.key()));
        fragmentCache.invalidate(pack);
    }

    @Override
    public void invalidateCaches() {
        fragmentCache.invalidateAll();
        bucket.reader.clearCache();
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public Optional<StoreException> outage() {
        return bucket.monitor.outage();
    }

    String folder(long pack) {
        return root + HexFormat.of().toHexDigits(pack) + "/";
    }

    @Override
    public String name(long pack) {
        return bucket.requests.name(folder(pack));
    }

    @Override
    public void close() {
        open.values().forEach(OpenPack::close);
    }
}
