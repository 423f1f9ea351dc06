package org.onefold.engine.internal.layout;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.StoredDescriptor;
import org.onefold.engine.key.MasterKey;

/**
 * The descriptor's files beside a store's packs and in its second copy. An encrypted store's secret is nowhere else, so
 * each storage target also has a spare file.
 */
public final class DescriptorFiles {
    private static final int MAX_FILE_BYTES = 1 << 20;

    private final DirectoryLayout layout;
    private final List<StorageTarget> targets;

    DescriptorFiles(DirectoryLayout layout, List<StorageTarget> targets) {
        this.layout = layout;
        this.targets = targets;
    }

    /**
     * Reads and unlocks the descriptor, or returns null if no file is intact. The second copy is used only if the first
     * has no intact file, since it may date from before a change of the master key.
     *
     * @throws StoreException if the key is wrong, missing, or given to a store without encryption
     */
    public @Nullable Descriptor unlock(@Nullable MasterKey key) {
        for (StorageTarget target : targets) {
            List<StoredDescriptor> intact = files(target, true).stream()
                    .map(this::readIfIntact)
                    .filter(Objects::nonNull)
                    .toList();
            if (!intact.isEmpty()) {
                return unlock(layout.root().toString(), intact, key);
            }
        }
        return null;
    }

    /** Unlocks the first descriptor that the key fits. A crash during a key change leaves some files under each key. */
    public static Descriptor unlock(String store, List<StoredDescriptor> stored, @Nullable MasterKey key) {
        if (stored.get(0).isEncrypted() == (key == null)) {
            throw new StoreException(
                    key == null
                            ? store + " is encrypted, and needs its key file"
                            : store
                                    + " was created without encryption, which cannot be added; copy its objects to a new store");
        }
        return stored.stream()
                .map(each -> each.unlock(key))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> new StoreException("the key is not the one that " + store + " is encrypted with"));
    }

    /**
     * Makes every file contain the descriptor under this key, writing those that are missing, under another key or of
     * an earlier format.
     *
     * @throws DamagedException if one is damaged
     */
    public void writeAll(Descriptor descriptor, @Nullable MasterKey key) {
        StoredDescriptor wanted = descriptor.stored(key);
        for (StorageTarget target : targets) {
            for (File file : files(target, descriptor.isEncrypted())) {
                StoredDescriptor found = file.read();
                if (found != null && !found.belongsToSameStore(wanted)) {
                    throw new StoreException(layout.catalog() + " belongs to another store than " + file);
                } else if (found == null || found.hasOlderFormat() || found.unlock(key) == null) {
                    target.replace(file.name, wanted.encode());
                }
            }
        }
    }

    /**
     * Describes a file of a running store that a restart would find missing or damaged. With {@code heal}, it also
     * rewrites all such files.
     */
    public Optional<String> findDamage(Descriptor descriptor, @Nullable MasterKey key, boolean heal) {
        List<File> bad = targets.stream()
                .flatMap(target -> files(target, descriptor.isEncrypted()).stream())
                .filter(file -> readIfIntact(file) == null)
                .toList();
        if (heal) {
            bad.forEach(file ->
                    file.target.replace(file.name, descriptor.stored(key).encode()));
        }
        return bad.stream().findFirst().map(file -> file + " is missing or damaged");
    }

    /** Throws if two intact files belong to different stores, or one belongs to another store than {@code expected}. */
    public void requireOneStore(@Nullable StoredDescriptor expected) {
        StoredDescriptor first = expected;
        for (File file : all()) {
            StoredDescriptor found = readIfIntact(file);
            if (found != null && first != null && !found.belongsToSameStore(first)) {
                throw new StoreException((expected == null ? layout.root() : layout.catalog())
                        + " belongs to another store than " + file);
            }
            first = first == null ? found : first;
        }
    }

    /** Renames the damaged files, and returns their new names. */
    public List<String> moveDamagedAside() {
        return all().stream()
                .filter(file -> file.exists() && readIfIntact(file) == null)
                .flatMap(file -> file.target.moveAside(file.name).stream())
                .toList();
    }

    boolean anyExists() {
        return all().stream().anyMatch(File::exists);
    }

    private static List<File> files(StorageTarget target, boolean withSpare) {
        var file = new File(target, StorageTarget.DESCRIPTOR);
        return withSpare
                ? List.of(file, new File(target, StorageTarget.JOURNAL + "/" + StorageTarget.DESCRIPTOR))
                : List.of(file);
    }

    private List<File> all() {
        return targets.stream().flatMap(target -> files(target, true).stream()).toList();
    }

    private @Nullable StoredDescriptor readIfIntact(File file) {
        try {
            return file.read();
        } catch (DamagedException e) {
            return null;
        }
    }

    private record File(StorageTarget target, String name) {
        boolean exists() {
            return target.exists(name);
        }

        @Nullable
        StoredDescriptor read() {
            return exists() ? StoredDescriptor.decode(toString(), target.read(name, MAX_FILE_BYTES)) : null;
        }

        @Override
        public String toString() {
            return target.name() + "/" + name;
        }
    }
}
