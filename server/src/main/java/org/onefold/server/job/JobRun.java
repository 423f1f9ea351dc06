package org.onefold.server.job;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.job.Progress;

/**
 * One run of a job, from request to report. As the job's {@link Progress}, it also enforces the rate limit and stops
 * the job. Thread-safe.
 */
public final class JobRun implements Progress {
    private static final double NANOS_PER_SECOND = 1e9;

    private final String id =
            HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    private final String job;
    private final JobRequest request;
    private final Clock clock;
    private volatile State state = State.QUEUED;
    private volatile @Nullable String stopReason;
    private @Nullable Instant started;
    private @Nullable Instant ended;
    private @Nullable ObjectNode report;
    private @Nullable String message;
    private String stage = "";
    private long doneBytes;
    private long totalBytes;
    private long allowedAtNanos = System.nanoTime();

    JobRun(String job, JobRequest request, Clock clock) {
        this.job = job;
        this.request = request;
        this.clock = clock;
    }

    synchronized void start() {
        state = State.RUNNING;
        started = clock.instant();
        advance(0);
    }

    @Override
    public synchronized void begin(String newStage, long newTotalBytes) {
        stage = newStage;
        totalBytes = newTotalBytes;
        doneBytes = 0;
        advance(0);
    }

    @Override
    public void advance(long bytes) {
        if (bytes > 0) {
            limitRate(bytes);
        }
        String reason = stopReason;
        if (reason != null) {
            throw new CancellationException(reason);
        }
    }

    private synchronized void limitRate(long bytes) {
        doneBytes += bytes;
        if (request.bytesPerSecond() == 0) {
            return;
        }
        // Idle time allows a burst of at most one second's worth of bytes.
        allowedAtNanos = Math.max(allowedAtNanos, System.nanoTime() - (long) NANOS_PER_SECOND)
                + (long) (bytes * NANOS_PER_SECOND / request.bytesPerSecond());
        try {
            while (stopReason == null && allowedAtNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, allowedAtNanos - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            stop("it was interrupted");
        }
    }

    /** Asks the run to stop when it next reports progress. */
    public synchronized void stop(String reason) {
        stopReason = reason;
        notifyAll();
    }

    synchronized void end(State outcome, @Nullable ObjectNode result, @Nullable String reason) {
        ended = clock.instant();
        report = result;
        message = reason;
        state = outcome;
        notifyAll();
    }

    public synchronized void await() throws InterruptedException {
        while (!hasEnded()) {
            wait();
        }
    }

    public String id() {
        return id;
    }

    public State state() {
        return state;
    }

    boolean hasEnded() {
        return state != State.QUEUED && state != State.RUNNING;
    }

    JobRequest request() {
        return request;
    }

    /** Describes the run in the admin API's format. */
    public synchronized ObjectNode toJson() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("job", job)
                .put("state", state.label())
                .put("scheduled", request.scheduled())
                .put("dryRun", request.dryRun())
                .put("started", started == null ? null : started.toString())
                .put("ended", ended == null ? null : ended.toString());
        json.putObject("progress")
                .put("stage", stage)
                .put("doneBytes", doneBytes)
                .put("totalBytes", totalBytes);
        return json.put("message", message).set("report", report);
    }

    /** The state of a run. */
    public enum State {
        QUEUED,
        RUNNING,
        SUCCEEDED,
        FAILED,
        STOPPED;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
