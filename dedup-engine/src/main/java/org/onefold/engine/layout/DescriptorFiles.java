package org.onefold.engine.layout;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.descriptor.Descriptor;
import org.onefold.engine.descriptor.StoredDescriptor;
import org.onefold.engine.disk.Disk;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.seal.MasterKey;

/**
 * The descriptor's files in a store's directory and its second copy. An encrypted store's secret is nowhere else, so
 * each of its directories has a spare.
 */
public final class DescriptorFiles {
    private final Disk disk;
    private final List<Layout> layouts;

    public DescriptorFiles(Disk disk, List<Layout> layouts) {
        this.disk = disk;
        this.layouts = layouts;
    }

    /**
     * The descriptor that the files give; null if none is whole. The second copy counts only then, since it may be
     * from before a change of the key.
     *
     * @throws StoreException if the key is wrong, missing, or given to a store without encryption
     */
    public @Nullable Descriptor unlock(@Nullable MasterKey key) {
        for (Layout layout : layouts) {
            List<StoredDescriptor> whole = layout.descriptors(true).stream()
                    .map(this::readIfWhole)
                    .filter(Objects::nonNull)
                    .toList();
            if (!whole.isEmpty()) {
                return unlock(whole, key);
            }
        }
        return null;
    }

    /** Of several, since a crash within a change of the key leaves some files under each. */
    public Descriptor unlock(List<StoredDescriptor> stored, @Nullable MasterKey key) {
        Path root = layouts.get(0).root();
        if (stored.get(0).isEncrypted() == (key == null)) {
            throw new StoreException(
                    key == null
                            ? root + " is encrypted, and needs its key file"
                            : root
                                    + " was created without encryption, which cannot be added; copy its objects to a new store");
        }
        return stored.stream()
                .map(each -> each.unlock(key))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new StoreException("the key is not the one that " + root + " is encrypted with"));
    }

    /**
     * Makes every file hold the descriptor under this key, writing those that are missing or under another.
     *
     * @throws DamagedException if one is damaged
     */
    public void complete(Descriptor descriptor, @Nullable MasterKey key) {
        StoredDescriptor wanted = descriptor.stored(key);
        for (Layout layout : layouts) {
            for (Path file : layout.descriptors(descriptor.isEncrypted())) {
                StoredDescriptor found = StoredDescriptor.read(disk, file);
                if (found != null && !found.isOfSameStore(wanted)) {
                    throw new StoreException(layouts.get(0).catalog() + " belongs to another store than " + file);
                } else if (found == null || found.unlock(key) == null) {
                    wanted.write(disk, file);
                }
            }
        }
    }

    /** Throws if two whole files are of different stores, or one is not of {@code known}'s. */
    public void requireOneStore(@Nullable StoredDescriptor known) {
        StoredDescriptor first = known;
        for (Path file : all()) {
            StoredDescriptor found = readIfWhole(file);
            if (found != null && first != null && !found.isOfSameStore(first)) {
                throw new StoreException(
                        (known == null ? layouts.get(0).root() : layouts.get(0).catalog())
                                + " belongs to another store than " + file);
            }
            first = first == null ? found : first;
        }
    }

    public List<Path> damaged() {
        return all().stream()
                .filter(file -> disk.exists(file) && readIfWhole(file) == null)
                .toList();
    }

    public boolean anyExists() {
        return all().stream().anyMatch(disk::exists);
    }

    private List<Path> all() {
        return layouts.stream()
                .flatMap(layout -> layout.descriptors(true).stream())
                .toList();
    }

    private @Nullable StoredDescriptor readIfWhole(Path file) {
        try {
            return StoredDescriptor.read(disk, file);
        } catch (DamagedException e) {
            return null;
        }
    }
}
