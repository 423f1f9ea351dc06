package org.onefold.s3.optimize;

import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.onefold.engine.RewrittenContent;
import org.onefold.engine.SegmentSpan;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.job.Progress;
import org.onefold.engine.segment.SegmentSet;
import org.onefold.s3.store.BacklogEntry;
import org.onefold.s3.store.DedupBacklog;
import org.onefold.s3.store.S3Store;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deduplicates the backlog, oldest version first. Each version is stored again like an inline upload and then pointed
 * at the result, so that it ends up as if it had been deduplicated inline. Not thread-safe.
 */
public final class Optimizer {
    private static final Logger LOG = LoggerFactory.getLogger(Optimizer.class);

    /** A large version is processed in steps, so that a stop loses little work and space is freed after each step. */
    private static final long MIN_STEP_BYTES = 256 << 20;

    /** The number of steps is limited because each one rewrites the whole manifest. */
    private static final int MAX_STEPS = 256;

    private final S3Store store;
    private final DedupBacklog backlog;
    private final Progress progress;
    private final long minStepBytes;

    /** Copies and clones share segments, which must be counted only once. */
    private final SegmentSet replaced = new SegmentSet();

    private long objects;
    private long logicalBytes;
    private long addedBytes;
    private long replacedBytes;
    private long damagedObjects;

    private Optimizer(S3Store store, Progress progress, long minStepBytes) {
        this.store = store;
        this.backlog = new DedupBacklog(store);
        this.progress = progress;
        this.minStepBytes = minStepBytes;
    }

    /** Processes the backlog. The run may be stopped or killed at any time, and the next run resumes the work. */
    public static BacklogReport run(S3Store store, Progress progress) {
        return run(store, progress, MIN_STEP_BYTES);
    }

    /** Like {@link #run(S3Store, Progress)}, with a custom minimum step size. */
    public static BacklogReport run(S3Store store, Progress progress, long minStepBytes) {
        return new Optimizer(store, progress, minStepBytes).run();
    }

    /** Reports what a run would do, without changing anything. It takes as long as a real run. */
    public static BacklogReport dryRun(S3Store store, Progress progress) {
        var optimizer = new Optimizer(store, progress, MIN_STEP_BYTES);
        try (var dryRun = new OptimizeDryRun(store)) {
            return optimizer.forEach(entry -> optimizer
                    .backlog
                    .open(entry.address(), entry.id())
                    .ifPresent(version -> {
                        try (version) {
                            optimizer.count(version, version.backlogBytes(), dryRun.add(version, progress));
                        }
                    }));
        }
    }

    private BacklogReport run() {
        return forEach(entry -> {
            while (backlog.open(entry.address(), entry.id()).map(this::step).orElse(false)) {
                progress.advance(0);
            }
        });
    }

    /** Versions written after the run began are left to the next run, so that every run ends. */
    private BacklogReport forEach(Consumer<BacklogEntry> work) {
        Instant start = store.clock().instant();
        progress.begin("deduplicating", backlog.bytes());
        Queue<BacklogEntry> heads = new PriorityQueue<>(Comparator.comparing(BacklogEntry::written));
        heads.addAll(backlog.oldest());
        for (BacklogEntry next = heads.poll(); next != null; next = heads.poll()) {
            try {
                work.accept(next);
            } catch (DamagedException e) {
                damagedObjects++;
                LOG.warn(
                        "an object in bucket {} could not be deduplicated: {}",
                        next.address().bucket().name(),
                        e.getMessage());
            }
            backlog.after(next).filter(after -> !after.written().isAfter(start)).ifPresent(heads::add);
            progress.advance(0);
        }
        return new BacklogReport(objects, logicalBytes, addedBytes, replacedBytes, damagedObjects);
    }

    /** Deduplicates the next range of a version, and returns whether more of it remains. */
    private boolean step(DedupBacklog.OpenVersion version) {
        long bytes = Math.min(
                version.backlogBytes(),
                Math.max(minStepBytes, version.body().manifest().length() / MAX_STEPS));
        try (version;
                RewrittenContent rewritten = store.engine()
                        .upkeep()
                        .deduplicate(version.content(), version.domain(), version.offset(), bytes, progress)) {
            if (!backlog.commitRewrite(version, rewritten, bytes)) {
                return false;
            }
            count(version, bytes, rewritten.addedBytes());
            return bytes < version.backlogBytes();
        }
    }

    private void count(DedupBacklog.OpenVersion version, long bytes, long added) {
        objects += bytes == version.backlogBytes() ? 1 : 0;
        logicalBytes += bytes;
        addedBytes += added;
        version.content().forEachSpan(version.offset(), bytes, span -> {
            if (span.form() == SegmentSpan.Form.UNSHARED && !replaced.contains(span.number())) {
                replaced.add(span.number());
                replacedBytes += span.recordBytes();
            }
        });
    }
}
