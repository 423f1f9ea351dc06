package org.onefold.engine.internal.base.pack;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.AppendableFile;

/** Keeps every pack in two stores. A write succeeds only if it succeeds in both. */
final class MirroredPackStore implements PackStore {
    private final PackStore first;
    private final PackStore second;

    MirroredPackStore(PackStore first, PackStore second) {
        this.first = first;
        this.second = second;
    }

    @Override
    public AppendableFile create(long pack) {
        AppendableFile one = first.create(pack);
        try {
            return new MirroredFile(one, second.create(pack));
        } catch (RuntimeException e) {
            one.close();
            throw e;
        }
    }

    @Override
    public void put(long pack, Consumer<AppendableFile> content) {
        // With this nesting the first store finishes first, so a crash never leaves the pack only in the second.
        second.put(pack, other -> first.put(pack, one -> content.accept(new MirroredFile(one, other))));
    }

    @Override
    public byte[] read(long pack, long offset, int length) {
        try {
            return first.read(pack, offset, length);
        } catch (StoreException e) {
            try {
                return second.read(pack, offset, length);
            } catch (DamagedException alsoMissing) {
                throw e;
            }
        }
    }

    @Override
    public NavigableMap<Long, Long> list() {
        NavigableMap<Long, Long> lengths = new TreeMap<>(first.list());
        second.list().forEach((pack, length) -> lengths.merge(pack, length, Math::max));
        return lengths;
    }

    @Override
    public void delete(long pack) {
        second.delete(pack);
        first.delete(pack);
    }

    @Override
    public List<PackStore> copies() {
        return List.of(first, second);
    }

    @Override
    public boolean isRemote() {
        return first.isRemote() || second.isRemote();
    }

    @Override
    public Optional<StoreException> outage() {
        return first.outage().or(second::outage);
    }

    @Override
    public void invalidateCaches() {
        copies().forEach(PackStore::invalidateCaches);
    }

    @Override
    public void revalidate(long pack) {
        first.revalidate(pack);
        second.revalidate(pack);
    }

    @Override
    public String name(long pack) {
        return first.name(pack);
    }

    @Override
    public void close() {
        try {
            first.close();
        } finally {
            second.close();
        }
    }

    private static final class MirroredFile implements AppendableFile {
        private final AppendableFile one;
        private final AppendableFile other;
        private long length;

        MirroredFile(AppendableFile one, AppendableFile other) {
            this.one = one;
            this.other = other;
        }

        @Override
        public void append(byte[] bytes) {
            one.append(bytes);
            try {
                other.append(bytes);
            } catch (StoreFullException | UnavailableException e) {
                one.truncate(length);
                // Sync the truncation, or a crash could bring back the complete append of a commit that was refused.
                one.sync();
                throw e;
            }
            length += bytes.length;
        }

        @Override
        public void truncate(long newLength) {
            one.truncate(newLength);
            other.truncate(newLength);
            length = newLength;
        }

        @Override
        public boolean isDetached() {
            return one.isDetached() || other.isDetached();
        }

        @Override
        public void sync() {
            one.sync();
            other.sync();
        }

        @Override
        public void close() {
            try {
                one.close();
            } finally {
                other.close();
            }
        }
    }
}
