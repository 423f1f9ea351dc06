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
 * each site has a spare.
 */
public final class DescriptorFiles {
    private static final int MAX_FILE_BYTES = 1 << 20;

    private final DirectoryLayout own;
    private final List<StorageTarget> sites;

    DescriptorFiles(DirectoryLayout own, List<StorageTarget> sites) {
        this.own = own;
        this.sites = sites;
    }

    /**
     * The descriptor that the files give; null if none is whole. The second copy counts only then, since it may be
     * from before a change of the key.
     *
     * @throws StoreException if the key is wrong, missing, or given to a store without encryption
     */
    public @Nullable Descriptor unlock(@Nullable MasterKey key) {
        for (StorageTarget site : sites) {
            List<StoredDescriptor> whole = files(site, true).stream()
                    .map(this::readIfWhole)
                    .filter(Objects::nonNull)
                    .toList();
            if (!whole.isEmpty()) {
                return unlock(own.root().toString(), whole, key);
            }
        }
        return null;
    }

    /** Of several, since a crash within a change of the key leaves some files under each. */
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
     * Makes every file hold the descriptor under this key, writing those that are missing, under another key or of an earlier format.
     *
     * @throws DamagedException if one is damaged
     */
    public void complete(Descriptor descriptor, @Nullable MasterKey key) {
        StoredDescriptor wanted = descriptor.stored(key);
        for (StorageTarget site : sites) {
            for (File file : files(site, descriptor.isEncrypted())) {
                StoredDescriptor found = file.read();
                if (found != null && !found.isOfSameStore(wanted)) {
                    throw new StoreException(own.catalog() + " belongs to another store than " + file);
                } else if (found == null || found.isOfEarlierFormat() || found.unlock(key) == null) {
                    site.replace(file.name, wanted.encode());
                }
            }
        }
    }

    /**
     * For a running store: names a file that a restart would find missing or damaged, and with {@code heal} writes each
     * such file anew.
     */
    public Optional<String> findDamage(Descriptor descriptor, @Nullable MasterKey key, boolean heal) {
        List<File> bad = sites.stream()
                .flatMap(site -> files(site, descriptor.isEncrypted()).stream())
                .filter(file -> readIfWhole(file) == null)
                .toList();
        if (heal) {
            bad.forEach(
                    file -> file.site.replace(file.name, descriptor.stored(key).encode()));
        }
        return bad.stream().findFirst().map(file -> file + " is missing or damaged");
    }

    /** Throws if two whole files are of different stores, or one is not of {@code known}'s. */
    public void requireOneStore(@Nullable StoredDescriptor known) {
        StoredDescriptor first = known;
        for (File file : all()) {
            StoredDescriptor found = readIfWhole(file);
            if (found != null && first != null && !found.isOfSameStore(first)) {
                throw new StoreException(
                        (known == null ? own.root() : own.catalog()) + " belongs to another store than " + file);
            }
            first = first == null ? found : first;
        }
    }

    /** Returns the new names of those that were damaged. */
    public List<String> putDamagedAside() {
        return all().stream()
                .filter(file -> file.exists() && readIfWhole(file) == null)
                .flatMap(file -> file.site.putAside(file.name).stream())
                .toList();
    }

    boolean anyExists() {
        return all().stream().anyMatch(File::exists);
    }

    private static List<File> files(StorageTarget site, boolean withSpare) {
        var file = new File(site, StorageTarget.DESCRIPTOR);
        return withSpare
                ? List.of(file, new File(site, StorageTarget.JOURNAL + "/" + StorageTarget.DESCRIPTOR))
                : List.of(file);
    }

    private List<File> all() {
        return sites.stream().flatMap(site -> files(site, true).stream()).toList();
    }

    private @Nullable StoredDescriptor readIfWhole(File file) {
        try {
            return file.read();
        } catch (DamagedException e) {
            return null;
        }
    }

    private record File(StorageTarget site, String name) {
        boolean exists() {
            return site.exists(name);
        }

        @Nullable
        StoredDescriptor read() {
            return exists() ? StoredDescriptor.decode(toString(), site.read(name, MAX_FILE_BYTES)) : null;
        }

        @Override
        public String toString() {
            return site.name() + "/" + name;
        }
    }
}
