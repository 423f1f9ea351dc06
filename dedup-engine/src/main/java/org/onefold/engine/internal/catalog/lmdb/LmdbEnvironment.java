package org.onefold.engine.internal.catalog.lmdb;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.LmdbException;
import org.lmdbjava.LmdbNativeException;
import org.lmdbjava.Txn;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.base.disk.Disk;

/** One LMDB file. Any thread may use it, and closing it under a running transaction does not crash the process. */
public final class LmdbEnvironment implements AutoCloseable {
    /** The map takes only address space. It cannot be resized while readers are active, so it starts large. */
    private static final long MAP_BYTES = 4L << 40;

    private static final long MIN_MAP_BYTES = 16L << 30;
    /** A larger file gets a check of all its pages only after an unclean shutdown, because the check delays startup. */
    private static final long MAX_ALWAYS_CHECKED_BYTES = 256 << 20;

    private static final int MAX_READERS = 2048;
    private static final long NEARLY_FULL_BYTES = 1 << 20;
    private static final int EIO = 5;
    private static final int ENOMEM = 12;
    private static final int ENOSPC = 28;
    private static final int EDQUOT = 122;
    private static final int MDB_PAGE_NOTFOUND = -30797;
    private static final int MDB_CORRUPTED = -30796;

    private final Path file;
    private final Env<ByteBuffer> env;
    private final ReentrantReadWriteLock closing = new ReentrantReadWriteLock();

    /** A write transaction must begin and end on one platform thread, whatever kind the caller runs on. */
    private final ExecutorService writer;

    private volatile @Nullable RuntimeException failedCommit;

    private LmdbEnvironment(Path file, Env<ByteBuffer> env) {
        this.file = file;
        this.env = env;
        this.writer = Executors.newSingleThreadExecutor(task -> {
            var thread = new Thread(task, "onefold-" + file.getFileName());
            thread.setDaemon(true);
            return thread;
        });
    }

    /**
     * Opens the file, or creates it.
     *
     * @throws DamagedException if it is not LMDB's, is cut short, or has a page that would crash LMDB
     */
    public static LmdbEnvironment open(Path file, EnvFlags... extraFlags) {
        Set<EnvFlags> flags = EnumSet.of(EnvFlags.MDB_NOSUBDIR, EnvFlags.MDB_NOTLS, EnvFlags.MDB_NORDAHEAD);
        Collections.addAll(flags, extraFlags);
        boolean wasClosedCleanly = cleanMarker(file).delete();
        long fileBytes = file.toFile().length();
        if (fileBytes > 0) {
            StructureCheck.run(file, fileBytes <= MAX_ALWAYS_CHECKED_BYTES || !wasClosedCleanly);
        }
        return new LmdbEnvironment(file, map(file, flags.toArray(EnvFlags[]::new)));
    }

    /**
     * The file that marks a clean close of a large LMDB file. It is absent if the process was killed, which a damaged
     * page may have caused.
     */
    private static File cleanMarker(Path file) {
        return new File(file + "-clean");
    }

    private static Env<ByteBuffer> map(Path file, EnvFlags[] flags) {
        for (long mapBytes = MAP_BYTES; ; mapBytes /= 4) {
            try {
                return Env.create()
                        .setMapSize(mapBytes)
                        .setMaxDbs(2)
                        .setMaxReaders(MAX_READERS)
                        .open(file.toFile(), 0600, flags);
            } catch (Env.FileInvalidException | Env.VersionMismatchException e) {
                throw new DamagedException(file.toString(), "it is not an LMDB file");
            } catch (LmdbNativeException e) {
                // Some kernels and ulimits give a process less address space.
                if (e.getResultCode() != ENOMEM || mapBytes <= MIN_MAP_BYTES) {
                    throw translate(file, e);
                }
            }
        }
    }

    /** Opens a database within the file, creating it if need be; the unnamed one if {@code name} is null. */
    public Dbi<ByteBuffer> database(@Nullable String name, DbiFlags... flags) {
        return onWriter(() -> env.openDbi(name, flags));
    }

    public <T extends @Nullable Object> T read(Function<Txn<ByteBuffer>, T> work) {
        return whileOpen(() -> {
            try (Txn<ByteBuffer> txn = env.txnRead()) {
                return work.apply(txn);
            }
        });
    }

    /**
     * Runs {@code work} on the writer's thread and commits durably. After a failed sync, it refuses all later writes.
     */
    public <T extends @Nullable Object> T write(Function<Txn<ByteBuffer>, T> work) {
        return onWriter(() -> {
            RuntimeException earlier = failedCommit;
            if (earlier != null) {
                throw new WritingStoppedException(earlier);
            }
            try (Txn<ByteBuffer> txn = env.txnWrite()) {
                T result = work.apply(txn);
                commit(txn);
                return result;
            }
        });
    }

    /** Runs {@code work} in a child of a write transaction. */
    <T extends @Nullable Object> T nested(Txn<ByteBuffer> parent, Function<Txn<ByteBuffer>, T> work) {
        try (Txn<ByteBuffer> txn = env.txn(parent)) {
            T result = work.apply(txn);
            txn.commit();
            return result;
        }
    }

    String name() {
        return file.toString();
    }

    private void commit(Txn<ByteBuffer> txn) {
        try {
            txn.commit();
        } catch (LmdbException e) {
            StoreException fault = translate(file, e);
            // A full disk is recoverable: the new root was never written, and the next commit writes all of its own
            // pages.
            if (fault instanceof StoreFullException) {
                throw fault;
            }
            failedCommit = fault;
            throw new WritingStoppedException(fault);
        }
    }

    private <T extends @Nullable Object> T onWriter(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(() -> whileOpen(work), writer).join();
        } catch (RejectedExecutionException e) {
            throw closed();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private <T extends @Nullable Object> T whileOpen(Supplier<T> work) {
        closing.readLock().lock();
        try {
            if (env.isClosed()) {
                throw closed();
            }
            return work.get();
        } catch (LmdbException e) {
            throw translate(file, e);
        } finally {
            closing.readLock().unlock();
        }
    }

    private StoreException closed() {
        return new StoreException(file + " is closed");
    }

    /** LMDB reports a write that the disk cut short as EIO. */
    private static boolean isFull(Path file) {
        return file.toFile().getTotalSpace() > 0 && file.toFile().getUsableSpace() < NEARLY_FULL_BYTES;
    }

    private static StoreException translate(Path file, LmdbException e) {
        if (e instanceof Env.MapFullException
                || (e instanceof LmdbNativeException n
                        && (n.getResultCode() == ENOSPC
                                || n.getResultCode() == EDQUOT
                                || (n.getResultCode() == EIO && isFull(file))))) {
            return new StoreFullException(file.toString(), e);
        }
        if (e instanceof LmdbNativeException n
                && (n.getResultCode() == MDB_CORRUPTED || n.getResultCode() == MDB_PAGE_NOTFOUND)) {
            return new DamagedException(file.toString(), String.valueOf(e.getMessage()));
        }
        return new StoreException("cannot use " + file + ": " + e.getMessage(), e);
    }

    @Override
    public void close() {
        writer.shutdown();
        closing.writeLock().lock();
        try {
            env.close();
            if (file.toFile().length() > MAX_ALWAYS_CHECKED_BYTES) {
                Disk.local().overwrite(cleanMarker(file).toPath(), new byte[0]);
            }
        } catch (StoreException noMarker) {
            // The next start checks all pages.
        } finally {
            closing.writeLock().unlock();
        }
    }
}
