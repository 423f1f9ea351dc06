package org.onefold.server.job;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import org.onefold.engine.Engine;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.ReclaimReport;
import org.onefold.engine.job.Thoroughness;
import org.onefold.server.text.Units;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Frees the space of deleted objects and abandoned uploads. */
public final class ReclaimJob implements Job {
    private static final Logger LOG = LoggerFactory.getLogger(ReclaimJob.class);

    private final Engine engine;
    private final Counter freed;

    public ReclaimJob(Engine engine, MeterRegistry meters) {
        this.engine = engine;
        this.freed = Counter.builder("onefold.reclaim.freed.bytes")
                .description("Pack bytes freed by reclaim")
                .register(meters);
    }

    @Override
    public String name() {
        return "reclaim";
    }

    @Override
    public Urgency urgency() {
        if (!engine.upkeep().mayHaveGarbage()
                || engine.writingStopped().isPresent()
                || engine.upkeep().reclaimHold().isPresent()) {
            return Urgency.NONE;
        }
        return engine.isFull() ? Urgency.URGENT : Urgency.ON_SCHEDULE;
    }

    @Override
    public ObjectNode run(JobRequest request, Progress progress) {
        String hold = engine.upkeep().reclaimHold().orElse(null);
        ReclaimReport report = reclaim(request, progress);
        if (!request.dryRun() && report.freedBytes() > 0) {
            freed.increment((double) report.freedBytes());
            LOG.info("reclaim freed {}", Units.formatSize(report.freedBytes()));
        }
        return JsonNodeFactory.instance
                .objectNode()
                .put("deadSegments", report.deadSegments())
                .put("foldedSegments", report.foldedSegments())
                .put("droppedPacks", report.droppedPacks())
                .put("compactedPacks", report.compactedPacks())
                .put("movedBytes", report.movedBytes())
                .put("freedBytes", report.freedBytes())
                .put("hold", hold);
    }

    private ReclaimReport reclaim(JobRequest request, Progress progress) {
        Thoroughness thoroughness =
                request.scheduled() && !engine.isFull() ? Thoroughness.ROUTINE : Thoroughness.THOROUGH;
        try {
            return request.dryRun()
                    ? engine.upkeep().planReclaim(thoroughness, progress)
                    : engine.upkeep().reclaim(thoroughness, progress);
        } catch (DamagedException e) {
            throw Job.withRecoveryAdvice(e, engine);
        }
    }
}
