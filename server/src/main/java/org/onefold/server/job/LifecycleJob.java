package org.onefold.server.job;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.onefold.engine.job.Progress;
import org.onefold.s3.lifecycle.LifecycleReport;
import org.onefold.s3.lifecycle.LifecycleRunner;
import org.onefold.s3.store.S3Store;
import org.onefold.server.text.Units;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the buckets' lifecycle rules. */
public final class LifecycleJob implements Job {
    private static final Logger LOG = LoggerFactory.getLogger(LifecycleJob.class);

    private final S3Store store;

    public LifecycleJob(S3Store store) {
        this.store = store;
    }

    @Override
    public String name() {
        return "lifecycle";
    }

    @Override
    public Urgency urgency() {
        return store.engine().writingStopped().isPresent() ? Urgency.NONE : Urgency.ON_SCHEDULE;
    }

    @Override
    public ObjectNode run(JobRequest request, Progress progress) {
        LifecycleReport report = LifecycleRunner.run(store, progress, request.dryRun());
        if (!request.dryRun() && report.removedVersions() > 0) {
            LOG.info(
                    "lifecycle rules removed {} objects and versions, {} in total",
                    report.removedVersions(),
                    Units.formatSize(report.removedBytes()));
        }
        return JsonNodeFactory.instance
                .objectNode()
                .put("buckets", report.buckets())
                .put("hiddenObjects", report.hiddenObjects())
                .put("removedVersions", report.removedVersions())
                .put("removedBytes", report.removedBytes())
                .put("removedMarkers", report.removedMarkers())
                .put("abortedUploads", report.abortedUploads())
                .put("lockedVersions", report.lockedVersions());
    }
}
