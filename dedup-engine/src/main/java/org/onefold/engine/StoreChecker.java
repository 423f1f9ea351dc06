package org.onefold.engine;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.backend.StoreBackend;
import org.onefold.engine.internal.catalog.TableScan;
import org.onefold.engine.internal.catalog.journal.Checkpointer;
import org.onefold.engine.internal.catalog.journal.DurableCatalog;
import org.onefold.engine.internal.content.GarbageTracker;
import org.onefold.engine.internal.content.ManifestNodes;
import org.onefold.engine.internal.content.Pins;
import org.onefold.engine.internal.dedup.SegmentHealer;
import org.onefold.engine.internal.maintenance.scrub.ManifestChecker;
import org.onefold.engine.internal.maintenance.scrub.Scrubber;
import org.onefold.engine.internal.storage.MissingPacks;
import org.onefold.engine.internal.storage.SegmentStore;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.Fingerprint;

/** Runs a scrub or a check: the catalog, the journal, the descriptors, the segments and the manifests. Thread-safe. */
final class StoreChecker {
    private final DurableCatalog catalog;
    private final SegmentStore segments;
    private final ManifestNodes nodes;
    private final Pins pins;
    private final GarbageTracker garbage;
    private final Function<Slice, Fingerprint> fingerprint;
    private final SegmentHealer healer;
    private final MissingPacks missingPacks;
    private final StoreBackend backend;

    StoreChecker(
            DurableCatalog catalog,
            SegmentStore segments,
            ManifestNodes nodes,
            Pins pins,
            GarbageTracker garbage,
            Function<Slice, Fingerprint> fingerprint,
            SegmentHealer healer,
            MissingPacks missingPacks,
            StoreBackend backend) {
        this.catalog = catalog;
        this.segments = segments;
        this.nodes = nodes;
        this.pins = pins;
        this.garbage = garbage;
        this.fingerprint = fingerprint;
        this.healer = healer;
        this.missingPacks = missingPacks;
        this.backend = backend;
    }

    boolean isScrubUnfinished() {
        return Scrubber.cursor(catalog) != 0;
    }

    /** Resumes where the last scrub stopped. */
    synchronized ScrubReport scrub(Progress progress) {
        return inspect(true, progress);
    }

    synchronized ScrubReport scrubFromStart(Progress progress) {
        catalog.requireUndamaged();
        Scrubber.rewind(segments.committer());
        return scrub(progress);
    }

    /** Like a scrub, but only reports damage and changes nothing. */
    ScrubReport check(Progress progress) {
        return inspect(false, progress);
    }

    private ScrubReport inspect(boolean heal, Progress progress) {
        catalog.requireUndamaged();
        progress.begin("reading the catalog and the journal", 0);
        segments.packs().invalidateCaches();
        for (Table table : TableScan.tables()) {
            catalog.scanVerified(table, page -> progress.advance(0));
        }
        Optional<Checkpointer> journal = catalog.checkpointer();
        Optional<String> journalDamage = journal.flatMap(Checkpointer::findDamage);
        if (journalDamage.isPresent() && heal) {
            journal.orElseThrow().takeSnapshot();
        }
        Optional<String> descriptorDamage = backend.findDescriptorDamage(heal);
        var scrubber = new Scrubber(catalog, segments, pins, fingerprint, heal ? healer : null);
        scrubber.run(progress);
        if (scrubber.recoveredSegments() > 0) {
            garbage.markPossible();
        }
        missingPacks.refresh(progress);
        var manifestChecker = new ManifestChecker(segments.locations(), nodes, scrubber.unmarkedLosses());
        manifestChecker.run(catalog, pins, progress);
        return new ScrubReport(
                scrubber.segments(),
                scrubber.bytes(),
                scrubber.recoveredSegments(),
                manifestChecker.lostSegments(),
                manifestChecker.references(),
                manifestChecker.manifests().stream().map(Manifest::new).collect(Collectors.toUnmodifiableSet()),
                journalDamage.or(() -> descriptorDamage));
    }
}
