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

/** The packs in one folder of a bucket. Other processes may write packs of other numbers there, and read all. */
final class BucketPackStore implements PackStore {
    private static final long MAX_UNSENT_BYTES = 128 << 20;
    private static final int MAX_KNOWN_PIECES = 32_768;
    private static final int MAX_LISTINGS_PER_READ = 8;
    private static final Comparator<PackFragment> BY_AGE = Comparator.comparing(PackFragment::key);

    private final BucketConnection bucket;
    private final String root;
    private final Map<Long, OpenPack> open = new ConcurrentSkipListMap<>();
    private final Cache<Long, PackFragments> known = Caffeine.newBuilder()
            .maximumWeight(MAX_KNOWN_PIECES)
            .weigher((Long pack, PackFragments pieces) -> 1 + pieces.byStart().size())
            .executor(Runnable::run)
            .build();

    BucketPackStore(BucketConnection bucket, String folder) {
        this.bucket = bucket;
        this.root = folder + "/";
    }

    @Override
    public AppendableFile create(long pack) {
        if (open.containsKey(pack)) {
            throw new StoreException(name(pack) + " is being written already");
        }
        var file = new OpenPack(this, bucket, pack);
        open.put(pack, file);
        bucket.monitor.watch(file);
        return file;
    }

    /** Before an append: holds writers to the bucket's pace, and lets nothing pile up while it is away. */
    void keepUp() {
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

    void closed(long pack) {
        known.invalidate(pack);
        open.remove(pack);
    }

    void requireFree(long pack) {
        if (!pieces(pack).byStart().isEmpty()) {
            throw new StoreException(name(pack) + " exists already");
        }
    }

    @Override
    public void put(long pack, Consumer<AppendableFile> content) {
        try (SpoolFile spool = bucket.newSpool()) {
            content.accept(spool);
            requireFree(pack);
            bucket.objects.put(folder(pack) + bucket.newPieceName(0), spool.in, spool.length());
        }
    }

    @Override
    public byte[] read(long pack, long offset, int length) {
        OpenPack own = open.get(pack);
        byte[] bytes = own == null ? null : own.read(offset, length);
        PackFragments remembered = bytes == null ? known.getIfPresent(pack) : null;
        if (remembered != null) {
            try {
                bytes = remembered.read(offset, length, bucket.reads);
            } catch (UnavailableException e) {
                // An object may be shorter than it was, which only a new listing can show.
                known.invalidate(pack);
                throw e;
            }
        }
        return bytes != null ? bytes : readAfresh(pack, offset, length);
    }

    /** A listing can miss pieces that are being merged, so bytes are missing only if two in a row agree. */
    private byte[] readAfresh(long pack, long offset, int length) {
        PackFragments before = null;
        for (int listings = 0; listings < MAX_LISTINGS_PER_READ; listings++) {
            PackFragments pieces = pieces(pack);
            byte[] bytes = pieces.read(offset, length, bucket.reads);
            if (bytes != null) {
                known.put(pack, pieces);
                return bytes;
            } else if (pieces.equals(before) && pieces.cover(offset, length)) {
                throw bucket.objects.listedButAbsent(folder(pack));
            } else if (pieces.equals(before)) {
                throw new DamagedException(
                        name(pack),
                        pieces.byStart().isEmpty()
                                ? "it is missing"
                                : "it lacks some of the bytes " + offset + " to " + (offset + length));
            }
            before = pieces;
        }
        throw new UnavailableException(name(pack), "it keeps changing", null);
    }

    private PackFragments pieces(long pack) {
        var pieces = new PackFragments();
        piecesInOrder(pack).forEach(pieces::add);
        return pieces;
    }

    private List<PackFragment> piecesInOrder(long pack) {
        List<PackFragment> all = new ArrayList<>();
        forEachPiece(folder(pack), all::add);
        all.sort(BY_AGE);
        return all;
    }

    private void forEachPiece(String prefix, Consumer<PackFragment> visitor) {
        bucket.objects.list(prefix, object -> {
            PackFragment piece = PackFragment.of(object);
            if (piece != null && piece.key().startsWith(folder(piece.pack()))) {
                visitor.accept(piece);
            }
        });
    }

    @Override
    public NavigableMap<Long, Long> list() {
        // These first, so that a pack which is closed meanwhile is not missed.
        Map<Long, Long> own = new HashMap<>();
        open.forEach((pack, file) -> own.put(pack, file.length()));
        Map<Long, PackFragment> newest = new HashMap<>();
        forEachPiece(root, piece -> newest.merge(piece.pack(), piece, BinaryOperator.maxBy(BY_AGE)));
        NavigableMap<Long, Long> lengths = new TreeMap<>();
        newest.forEach((pack, piece) -> lengths.put(pack, piece.end()));
        lengths.putAll(own);
        return lengths;
    }

    /** The oldest pieces go first, so that none that was replaced counts again. */
    @Override
    public void delete(long pack) {
        piecesInOrder(pack).forEach(piece -> bucket.objects.delete(piece.key()));
        known.invalidate(pack);
    }

    @Override
    public void invalidateCaches() {
        known.invalidateAll();
        bucket.reads.forget();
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
        return bucket.objects.name(folder(pack));
    }

    @Override
    public void close() {
        open.values().forEach(OpenPack::close);
    }
}
