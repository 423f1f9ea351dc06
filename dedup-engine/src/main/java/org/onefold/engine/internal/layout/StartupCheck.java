package org.onefold.engine.internal.layout;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.storage.MissingPacks;
import org.onefold.engine.job.Progress;
import org.onefold.engine.thread.Supervised;
import org.onefold.engine.thread.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Verifies the catalog, and looks for the packs that it needs. For a small catalog startup waits for the check, so that
 * nothing is written on top of damage. A large one is checked in the background.
 */
public final class StartupCheck implements Progress, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StartupCheck.class);

    private final Disk disk;
    private final DirectoryLayout layout;
    private final DurableCatalog catalog;
    private final MissingPacks missingPacks;
    private final Thread thread = Supervised.thread("onefold-startup-check", this::runInBackground);
    private volatile boolean closed;

    public StartupCheck(Disk disk, DirectoryLayout layout, DurableCatalog catalog, MissingPacks missingPacks) {
        this.disk = disk;
        this.layout = layout;
        this.catalog = catalog;
        this.missingPacks = missingPacks;
    }

    /**
     * Starts the check. Damage to the engine's tables stops writing, but leaves the objects readable.
     *
     * @throws DamagedException if the check runs in the foreground and finds an application table damaged
     */
    public void start(long maxAwaitedBytes) {
        if (hasDigests() && (disk.size(layout.catalog()) <= maxAwaitedBytes || disk.exists(layout.damageMarker()))) {
            run();
        } else {
            thread.start();
        }
    }

    private boolean hasDigests() {
        return catalog.checkpointer().isPresent();
    }

    private void run() {
        for (Table table : hasDigests() ? TableScan.tables() : List.<Table>of()) {
            try {
                catalog.scanVerified(table, page -> advance(0));
            } catch (DamagedException e) {
                if (EngineTables.isApplicationTable(table)) {
                    throw e;
                }
                return;
            }
        }
        missingPacks.refresh(this);
    }

    private void runInBackground() {
        try {
            run();
        } catch (RuntimeException e) {
            // The catalog logs its own damage.
            if (!closed && catalog.damage().isEmpty()) {
                LOG.warn(
                        "the startup check of the catalog and the packs did not finish; the next scrub repeats it: {}",
                        e.getMessage());
            }
        }
    }

    @Override
    public void begin(String stage, long totalBytes) {}

    @Override
    public void advance(long bytes) {
        if (closed) {
            throw new CancellationException("the store is closed");
        }
    }

    @Override
    public void close() {
        closed = true;
        Threads.join(thread);
        if (catalog.damage().isPresent()) {
            try {
                disk.overwrite(layout.damageMarker(), new byte[0]);
            } catch (StoreException e) {
                LOG.warn("the next start may accept writes until it finds the damage again: {}", e.getMessage());
            }
        }
    }
}
