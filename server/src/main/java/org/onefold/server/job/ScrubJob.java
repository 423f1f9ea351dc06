package org.onefold.server.job;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.atomic.AtomicLong;
import org.onefold.engine.ScrubReport;
import org.onefold.engine.Upkeep;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.job.Progress;
import org.onefold.s3.store.ObjectsByContent;
import org.onefold.s3.store.S3Store;
import org.onefold.server.text.PrintableText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Verifies all stored data, heals what it can, and reports the objects that remain damaged. */
public final class ScrubJob implements Job {
    private static final Logger LOG = LoggerFactory.getLogger(ScrubJob.class);

    private static final String NAME = "scrub";

    /** Limits the size of a report. The log and {@code onefold check} list every damaged object. */
    private static final int MAX_REPORTED_OBJECTS = 1000;

    private final S3Store store;
    private final AtomicLong damagedObjects = new AtomicLong();
    private volatile long damagedSegmentsAtLastRun;

    public ScrubJob(S3Store store, MeterRegistry meters) {
        this.store = store;
        new LastRunStore(store.engine())
                .last(NAME)
                .ifPresent(run ->
                        damagedObjects.set(run.at("/report/damagedObjectCount").asLong()));
        Gauge.builder("onefold.scrub.damaged.objects", damagedObjects::get)
                .description("Objects that the last scrub found damaged")
                .register(meters);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Urgency urgency() {
        return store.engine().upkeep().isScrubUnfinished() ? Urgency.UNFINISHED : Urgency.ON_SCHEDULE;
    }

    @Override
    public ObjectNode run(JobRequest request, Progress progress) {
        ScrubReport report = scrub(request, progress);
        ArrayNode reported = JsonNodeFactory.instance.arrayNode();
        var count = new AtomicLong();
        ObjectsByContent.find(store, report.damagedContents(), object -> {
            LOG.error("{} is damaged", describe(object));
            if (count.incrementAndGet() <= MAX_REPORTED_OBJECTS) {
                reported.addObject()
                        .put("bucket", object.bucket().text())
                        .put("key", object.key().text())
                        .put("versionId", object.versionId());
            }
        });
        report.journalDamage().ifPresent(damage -> LOG.warn("{}", damage));
        damagedObjects.set(count.get());
        damagedSegmentsAtLastRun = store.engine().counters().damagedSegments();
        return reported.objectNode()
                .put("segments", report.segments())
                .put("readBytes", report.bytes())
                .put("healedSegments", report.healedSegments())
                .put("damagedSegments", report.damagedSegments())
                .put("journalDamage", report.journalDamage().orElse(null))
                .put("damagedObjectCount", count.get())
                .set("damagedObjects", reported);
    }

    /** The number of damaged segments that reads in this process have found since the last scrub's report. */
    public long damagedSegmentsSinceLastRun() {
        long reported = damagedSegmentsAtLastRun;
        return store.engine().counters().damagedSegments() - reported;
    }

    private ScrubReport scrub(JobRequest request, Progress progress) {
        Upkeep upkeep = store.engine().upkeep();
        try {
            if (request.dryRun()) {
                return upkeep.check(progress);
            }
            // A manual scrub starts from the beginning, because the user wants to know the current state of all data.
            return request.scheduled() ? upkeep.scrub(progress) : upkeep.scrubFromStart(progress);
        } catch (DamagedException e) {
            throw Job.withRecoveryAdvice(e, store.engine());
        }
    }

    /** Formats an object's name for one line of output. */
    public static String describe(ObjectsByContent.ObjectReference object) {
        return PrintableText.objectName(object.bucket().text(), object.key().text(), object.versionId());
    }
}
