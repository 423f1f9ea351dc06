package org.onefold.engine;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.onefold.engine.Problem.Kind;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.internal.backend.LocalBackend;
import org.onefold.engine.internal.backend.StoreBackend;
import org.onefold.engine.internal.base.disk.DiskReserve;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.layout.StoreFiles;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimHold;
import org.onefold.engine.internal.storage.MissingPacks;
import org.onefold.engine.internal.storage.PackWriter;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.thread.Supervised;

/** Gathers a store's current {@link Problem}s. It reads no pack and waits for no commit. Thread-safe. */
final class StoreHealth {
    private static final byte[] PROBE_KEY = "probe".getBytes(US_ASCII);

    private final AtomicBoolean probing = new AtomicBoolean();

    private final DurableCatalog catalog;
    private final SegmentStore segments;
    private final DiskReserve reserve;
    private final MissingPacks missingPacks;
    private final StoreBackend backend;

    StoreHealth(
            DurableCatalog catalog,
            SegmentStore segments,
            DiskReserve reserve,
            MissingPacks missingPacks,
            StoreBackend backend) {
        this.catalog = catalog;
        this.segments = segments;
        this.reserve = reserve;
        this.missingPacks = missingPacks;
        this.backend = backend;
    }

    boolean isFull() {
        return reserve.isReleased();
    }

    Optional<WritingStoppedException> writingStopped() {
        return catalog.stopped().or(segments.writer()::stopped);
    }

    int missingPacks() {
        return missingPacks.count();
    }

    /** The current problems, the most severe first. */
    List<Problem> problems() {
        List<Problem> problems = new ArrayList<>();
        addWriteProblems(problems);
        missingPacks
                .describe()
                .ifPresent(detail -> problems.add(new Problem(
                        Kind.PACKS_MISSING,
                        "packs that the catalog needs are missing or too short: " + missingPacks.count(),
                        detail)));
        if (backend instanceof LocalBackend local) {
            addFileProblems(local.files(), problems);
        }
        problems.sort(Comparator.comparing(Problem::kind));
        return problems;
    }

    private void addWriteProblems(List<Problem> problems) {
        PackWriter writer = segments.writer();

        Optional<String> stopped = writingStopped().map(Throwable::getMessage);
        Optional<String> outage = catalog.outage().or(writer::outage).map(Throwable::getMessage);
        Optional<String> bucketOutage = segments.packs().outage().map(Throwable::getMessage);
        if (stopped.isPresent()) {
            problems.add(
                    catalog.damage().isPresent()
                            ? new Problem(
                                    Kind.CATALOG_DAMAGED,
                                    "the catalog is damaged; stop the server and run onefold repair",
                                    stopped.get())
                            : new Problem(
                                    Kind.WRITING_STOPPED,
                                    "writing has stopped after a disk failure; see the log",
                                    stopped.get()));
        } else if (bucketOutage.isPresent()) {
            problems.add(new Problem(
                    Kind.STORAGE_UNAVAILABLE, "the bucket for packs is unavailable; see the log", bucketOutage.get()));
        } else if (outage.isPresent()) {
            problems.add(new Problem(
                    Kind.STORAGE_UNAVAILABLE,
                    "the storage for packs and journal is unavailable; see the log",
                    outage.get()));
            startProbe();
        } else if (reserve.isReleased() && !reserve.restore()) {
            problems.add(new Problem(
                    Kind.DISK_FULL,
                    "the disk is full",
                    "the disk is full; delete objects and run reclaim, or add space"));
        }
    }

    private void addFileProblems(StoreFiles files, List<Problem> problems) {
        files.findMissingDirectory()
                .ifPresent(path -> problems.add(new Problem(
                        Kind.DIRECTORY_MISSING,
                        "the directory of "
                                + (path.startsWith(files.dataLayout().root()) ? "the store" : "the second copy")
                                + " is missing; is its disk mounted?",
                        path + " is missing; mount its disk, then restart the server")));
        if (catalog.damage().isEmpty()) {
            catalog.read(ReclaimHold::reason)
                    .ifPresent(
                            reason -> problems.add(
                                    new Problem(
                                            Kind.RECLAIM_ON_HOLD,
                                            "reclaim is on hold, so no space is freed",
                                            "reclaim is on hold because " + reason
                                                    + "; once you have all the objects that you expect, run onefold job reclaim --release-hold")));
        }
        files.describeUnusedCopy()
                .ifPresent(detail ->
                        problems.add(new Problem(Kind.COPY_NOT_IN_USE, "the second copy is not in use", detail)));
        if (files.areCopiesOnOneDevice()) {
            problems.add(new Problem(
                    Kind.COPY_ON_SAME_DEVICE,
                    "both copies are on the same device",
                    "both copies are on the same device, so one disk failure would destroy both; put "
                            + files.layouts().get(1).root() + " on another disk"));
        }
    }

    /**
     * Tries a write in the background. Only a write shows that an outage has ended, and a load balancer sends no writes
     * to a server that reports an outage.
     */
    private void startProbe() {
        if (probing.compareAndSet(false, true)) {
            Supervised.thread("onefold-write-probe", this::probe).start();
        }
    }

    private void probe() {
        try {
            segments.committer().commit(writer -> {
                writer.put(EngineTables.CURSORS, PROBE_KEY, new byte[0]);
                writer.delete(EngineTables.CURSORS, PROBE_KEY);
                return true;
            });
        } catch (StoreException stillFailing) {
            // The pack writer or the catalog has recorded the cause.
        }
        probing.set(false);
    }
}
