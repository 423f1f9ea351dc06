package org.onefold.server.job;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.onefold.engine.Engine;
import org.onefold.engine.Upkeep;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.RecompressionReport;
import org.onefold.s3.optimize.BacklogReport;
import org.onefold.s3.optimize.Optimizer;
import org.onefold.s3.store.BucketCloner;
import org.onefold.s3.store.DedupBacklog;
import org.onefold.s3.store.S3Store;
import org.onefold.server.text.Units;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finishes interrupted clones, deduplicates objects whose deduplication was deferred, and recompresses cold data at a
 * higher level.
 */
public final class OptimizeJob implements Job {
    private static final Logger LOG = LoggerFactory.getLogger(OptimizeJob.class);

    /** The backlog is checked no more often than this, because a check reads every bucket's row. */
    private static final Duration BACKLOG_CHECK_INTERVAL = Duration.ofSeconds(2);

    private static final Duration MIN_RECOMPRESSION_TIME = Duration.ofSeconds(30);

    private final S3Store store;
    private final Duration coldAge;
    private final BooleanSupplier clientsAreActive;
    private boolean backlogFound;
    private long checkedAtNanos = System.nanoTime() - BACKLOG_CHECK_INTERVAL.toNanos();

    /** A {@code coldAge} of zero disables recompression. */
    public OptimizeJob(S3Store store, Duration coldAge, BooleanSupplier clientsAreActive) {
        this.store = store;
        this.coldAge = coldAge;
        this.clientsAreActive = clientsAreActive;
    }

    @Override
    public String name() {
        return "optimize";
    }

    @Override
    public Urgency urgency() {
        Engine engine = store.engine();
        if (engine.isFull() || engine.writingStopped().isPresent()) {
            return Urgency.NONE;
        }
        return hasBacklog() || (!coldAge.isZero() && engine.upkeep().isRecompressionDue(coldAge))
                ? Urgency.ON_SCHEDULE
                : Urgency.NONE;
    }

    private synchronized boolean hasBacklog() {
        if (System.nanoTime() - checkedAtNanos >= BACKLOG_CHECK_INTERVAL.toNanos()) {
            backlogFound = !new DedupBacklog(store).oldest().isEmpty()
                    || !new BucketCloner(store).unfinished().isEmpty();
            checkedAtNanos = System.nanoTime();
        }
        return backlogFound;
    }

    @Override
    public ObjectNode run(JobRequest request, Progress run) {
        Progress progress = new JobThrottle(run, clientsAreActive);
        if (!request.dryRun()) {
            var clones = new BucketCloner(store);
            clones.unfinished().forEach(name -> clones.finish(name, progress));
        }
        BacklogReport backlog = request.dryRun() ? Optimizer.dryRun(store, progress) : Optimizer.run(store, progress);
        RecompressionReport cold = recompress(request, progress);
        long savedBytes = backlog.replacedBytes() - backlog.addedBytes() + cold.savedBytes();
        if (!request.dryRun() && savedBytes > 0) {
            LOG.info("optimize saved {}, which reclaim will free", Units.formatSize(savedBytes));
        }
        return JsonNodeFactory.instance
                .objectNode()
                .put("objects", backlog.objects())
                .put("logicalBytes", backlog.logicalBytes())
                .put("replacedBytes", backlog.replacedBytes())
                .put("addedBytes", backlog.addedBytes())
                .put("damagedObjectCount", backlog.damagedObjects())
                .put("recompressedSegments", cold.segments())
                .put("savedBytes", savedBytes);
    }

    private RecompressionReport recompress(JobRequest request, Progress progress) {
        Upkeep upkeep = store.engine().upkeep();
        if (coldAge.isZero()) {
            return new RecompressionReport(0, 0);
        } else if (request.dryRun()) {
            return upkeep.planRecompression(coldAge, progress);
        }
        // Recompression saves far less per second than deduplication, so a scheduled run ends early when there is a
        // backlog to deduplicate.
        long end = System.nanoTime() + MIN_RECOMPRESSION_TIME.toNanos();
        return upkeep.recompress(
                coldAge, () -> request.scheduled() && System.nanoTime() - end > 0 && hasBacklog(), progress);
    }
}
