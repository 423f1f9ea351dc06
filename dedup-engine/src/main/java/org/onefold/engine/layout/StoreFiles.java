package org.onefold.engine.layout;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.disk.Disk;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.journal.JournalFiles;
import org.onefold.engine.pack.CopyAlignment;
import org.onefold.engine.pack.PackStore;

/** A store's directory and its second copy, locked, with the packs and the journal of both as one. */
public final class StoreFiles implements AutoCloseable {
    private final Disk disk;
    private final List<Layout> layouts;
    private final Closers closers = new Closers();
    private final PackStore packs;
    private final JournalFiles journal;

    /** Locks the directories, creating what is missing of them. */
    public StoreFiles(Disk disk, Path directory, @Nullable Path copy) {
        this.disk = disk;
        this.layouts = copy == null ? List.of(new Layout(directory)) : List.of(new Layout(directory), new Layout(copy));
        if (copy != null
                && (absolute(copy).startsWith(absolute(directory))
                        || absolute(directory).startsWith(absolute(copy)))) {
            throw new StoreException(
                    "the second copy, " + copy + ", must lie outside " + directory + ", best on another disk");
        }
        try {
            for (Layout layout : layouts) {
                disk.createDirectories(layout.root());
                Disk.Held lock = disk.tryLock(layout.lock());
                if (lock == null) {
                    throw new StoreException(layout.root() + " is in use by another Onefold");
                }
                closers.add(lock::close);
            }

            if (copy != null && disk.exists(layouts.get(1).lmdb())) {
                throw new StoreException(copy + " is a store of its own, and cannot be the second copy of another");
            }
            // Reading them refuses a newer format, before anything touches the directories.
            descriptors().requireOneStore(null);
            packs = open(Layout::packs, "pack");
            journal = new JournalFiles(open(Layout::journal, "log"), open(Layout::journal, "snapshot"));
        } catch (RuntimeException e) {
            closers.close();
            throw e;
        }
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private PackStore open(Function<Layout, Path> directory, String suffix) {
        PackStore files = layouts.stream()
                .map(layout -> PackStore.inDirectory(disk, directory.apply(layout), suffix))
                .reduce(PackStore::mirrored)
                .orElseThrow();
        closers.add(files::close);
        return files;
    }

    public Layout own() {
        return layouts.get(0);
    }

    /** The store's own, and then the second copy's if there is one. */
    public List<Layout> layouts() {
        return layouts;
    }

    public DescriptorFiles descriptors() {
        return new DescriptorFiles(disk, layouts);
    }

    public PackStore packs() {
        return packs;
    }

    public JournalFiles journal() {
        return journal;
    }

    /** Whether either directory shows that a store was once created. */
    public boolean holdAStore() {
        return descriptors().anyExists()
                || journal.lastNumber() > 0
                || !packs.list().isEmpty();
    }

    /** Gives each copy the files that only the other has. The caller has made sure that they are of one store. */
    public void align() {
        List<JournalFiles> copies = journal.copies();
        if (copies.size() > 1 && copies.get(0).hasPartedFrom(copies.get(1))) {
            throw new StoreException(layouts.get(1).root() + " holds changes that " + own().root()
                    + " never had; to keep them, repair that directory as a store of its own, and else empty it");
        }
        // The journal last, so that it never names a pack that its directory lacks.
        Stream.of(packs, journal.logs(), journal.snapshots()).forEach(CopyAlignment::align);
    }

    @Override
    public void close() {
        closers.close();
    }
}
