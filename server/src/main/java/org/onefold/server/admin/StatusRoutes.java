package org.onefold.server.admin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.engine.Problem;
import org.onefold.server.history.StatsHistory;
import org.onefold.server.job.JobScheduler;
import org.onefold.server.job.ScrubJob;

/** Serves the store's status and history for the console's overview. These routes never take a census or block. */
public final class StatusRoutes {
    private final Engine engine;
    private final Path dataDirectory;
    private final JobScheduler jobs;
    private final ScrubJob scrub;
    private final StatsHistory history;
    private volatile @Nullable URI s3;

    public StatusRoutes(Engine engine, Path dataDirectory, JobScheduler jobs, ScrubJob scrub, StatsHistory history) {
        this.engine = engine;
        this.dataDirectory = dataDirectory;
        this.jobs = jobs;
        this.scrub = scrub;
        this.history = history;
    }

    /** Sets the S3 port's address, once that port is open. */
    public void setS3(URI address) {
        s3 = address;
    }

    void status(Context context) throws IOException {
        URI address = s3;
        if (address == null) {
            throw new ServiceUnavailableResponse("the server is starting");
        }
        FileStore disk = Files.getFileStore(dataDirectory);
        ObjectNode json = Json.object()
                .put("s3Scheme", address.getScheme())
                .put("s3Port", address.getPort())
                .put("cluster", engine.isClustered())
                .put("diskTotalBytes", disk.getTotalSpace())
                .put("diskFreeBytes", disk.getUsableSpace())
                .put("diskFull", engine.isFull())
                .put(
                        "writingStopped",
                        engine.writingStopped().map(Throwable::getMessage).orElse(null))
                .put("damagedSegmentsSinceScrub", scrub.damagedSegmentsSinceLastRun())
                .put("healedSegments", engine.counters().healedSegments());
        json.set("problems", HealthRoute.toJson(engine.problems(), Problem::detail));
        jobs.names().forEach(json.putArray("jobs")::add);
        json.set(
                "lastScrub",
                jobs.describe().stream()
                        .filter(run -> run.path("job").asText().equals(scrub.name()) && run.hasNonNull("report"))
                        .findFirst()
                        .orElse(null));
        Json.send(context, json);
    }

    void history(Context context) {
        ArrayNode samples = Json.array();
        history.samplesUntilNow()
                .forEach(sample -> samples.addObject()
                        .put("time", sample.time().toString())
                        .put("objects", sample.objects())
                        .put("logicalBytes", sample.logicalBytes())
                        .put("uniqueBytes", sample.uniqueBytes())
                        .put("storedBytes", sample.storedBytes())
                        .put("receivedBytes", sample.receivedBytes())
                        .put("sentBytes", sample.sentBytes()));
        Json.send(context, samples);
    }
}
