package org.onefold.server.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.member.JobLocks;
import org.onefold.engine.fault.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Executes the runs of one job in order, on the job's own thread. Thread-safe. */
final class JobQueue {
    private static final Logger LOG = LoggerFactory.getLogger(JobQueue.class);
    private static final int MAX_UNFINISHED_RUNS = 8;
    private static final int MAX_REMEMBERED_RUNS = 20;
    private static final String PREEMPTED_MESSAGE = "it was preempted by a manually started run";

    private final Job job;
    private final Schedule schedule;
    private final LastRunStore lastRuns;
    private final JobLock lock;
    private final MeterRegistry meters;
    private final Clock clock;
    private final ScheduleTracker scheduleTracker;
    private final ExecutorService thread;
    private final Deque<JobRun> runs = new ConcurrentLinkedDeque<>();
    private final AtomicLong lastSuccessSeconds = new AtomicLong();

    JobQueue(Job job, Schedule schedule, LastRunStore lastRuns, JobLock lock, MeterRegistry meters, Clock clock) {
        this.lock = lock;
        this.job = job;
        this.schedule = schedule;
        this.lastRuns = lastRuns;
        this.meters = meters;
        this.clock = clock;
        Instant lastEnd = lastRuns.lastEnd(job.name(), clock.instant());
        this.scheduleTracker = new ScheduleTracker(schedule, clock.getZone(), lastEnd, clock.instant());
        this.thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "onefold-" + job.name()));
        lastSuccessSeconds.set(lastEnd.getEpochSecond());
        Gauge.builder("onefold.job.running", () -> unfinished().isEmpty() ? 0 : 1)
                .description("1 while a run of the job is queued or running")
                .tag("name", job.name())
                .register(meters);
        Gauge.builder("onefold.job.last.success.timestamp.seconds", lastSuccessSeconds::get)
                .description("When the job's last complete run ended, or else when the store first started")
                .tag("name", job.name())
                .register(meters);
        // Registered up front, because Prometheus sees no increase in a series that first appears with the value 1.
        Stream.of(JobRun.State.SUCCEEDED, JobRun.State.FAILED, JobRun.State.STOPPED)
                .forEach(this::timer);
    }

    private Timer timer(JobRun.State state) {
        return Timer.builder("onefold.job.runs")
                .description("Finished job runs")
                .tags("name", job.name(), "state", state.label())
                .register(meters);
    }

    /**
     * Queues a run, or returns empty if the queue is full. Stops any scheduled run, because a user is waiting for this
     * one.
     */
    Optional<JobRun> submit(JobRequest request) {
        return submit(request, lock::take);
    }

    private synchronized Optional<JobRun> submit(JobRequest request, Function<JobRun, JobLocks.Lock> claim) {
        if (unfinished().size() >= MAX_UNFINISHED_RUNS || thread.isShutdown()) {
            return Optional.empty();
        }
        stopScheduled(PREEMPTED_MESSAGE);
        var run = new JobRun(job.name(), request, clock);
        runs.addFirst(run);
        while (runs.size() > MAX_REMEMBERED_RUNS && runs.getLast().hasEnded()) {
            runs.removeLast();
        }
        thread.execute(() -> execute(run, claim));
        return Optional.of(run);
    }

    /** Starts a scheduled run if one is due, or stops one that should no longer run. */
    synchronized void tick() {
        Job.Urgency urgency = job.urgency();
        if (unfinished().isEmpty() && scheduleTracker.isDue(urgency, clock.instant())) {
            lock.tryToTake().ifPresent(claim -> startIfStillDue(urgency, claim));
        } else if (lock.isWantedElsewhere()) {
            stopScheduled(PREEMPTED_MESSAGE);
        } else if (urgency == Job.Urgency.URGENT) {
            unfinished().stream()
                    .filter(run -> run.request().bytesPerSecond() > 0)
                    .forEach(run -> run.stop("it was preempted by an urgent run without a rate limit"));
        } else if (!scheduleTracker.isInWindow(clock.instant())) {
            stopScheduled("the job's time window has ended");
        }
    }

    /** Checks again under the lock, because another node may have run the job since this node last checked. */
    private void startIfStillDue(Job.Urgency urgency, JobLocks.Lock claim) {
        boolean started = false;
        try {
            Instant lastEnd = lastRuns.lastEnd(job.name(), clock.instant());
            scheduleTracker.recordFullRunEnd(lastEnd);
            lastSuccessSeconds.accumulateAndGet(lastEnd.getEpochSecond(), Math::max);
            var request = new JobRequest(true, false, urgency == Job.Urgency.URGENT ? 0 : schedule.bytesPerSecond());
            started = scheduleTracker.isDue(job.urgency(), clock.instant())
                    && submit(request, run -> claim).isPresent();
        } finally {
            if (!started) {
                claim.close();
            }
        }
    }

    private void stopScheduled(String reason) {
        unfinished().stream().filter(run -> run.request().scheduled()).forEach(run -> run.stop(reason));
    }

    private void execute(JobRun run, Function<JobRun, JobLocks.Lock> claim) {
        Instant start = clock.instant();
        JobLocks.Lock taken = JobLock.NONE;
        try {
            taken = claim.apply(run);
            run.start();
            ObjectNode report = job.run(run.request(), run);
            finish(run, start, JobRun.State.SUCCEEDED, report, null);
        } catch (CancellationException e) {
            finish(run, start, JobRun.State.STOPPED, null, e.getMessage());
        } catch (StoreException e) {
            LOG.error("{} failed: {}", job.name(), e.getMessage());
            finish(run, start, JobRun.State.FAILED, null, e.getMessage());
        } catch (RuntimeException | Error e) {
            LOG.error("{} failed", job.name(), e);
            finish(run, start, JobRun.State.FAILED, null, "internal server error; see the server's log");
        } finally {
            taken.close();
        }
    }

    private void finish(
            JobRun run, Instant start, JobRun.State state, @Nullable ObjectNode report, @Nullable String message) {
        try {
            record(run, start, state, report);
        } catch (RuntimeException | Error e) {
            LOG.error("cannot record a run of {}", job.name(), e);
        } finally {
            // The run must always end, or the job would never be scheduled again.
            run.end(state, report, message);
        }
    }

    private void record(JobRun run, Instant start, JobRun.State state, @Nullable ObjectNode report) {
        Instant end = clock.instant();
        LOG.debug("run {} of {} {}", run.id(), job.name(), state.label());
        timer(state).record(Duration.between(start, end));
        if (!run.request().dryRun()) {
            synchronized (this) {
                scheduleTracker.recordRun(report != null, start, end);
            }
            if (report != null) {
                lastSuccessSeconds.set(end.getEpochSecond());
                lastRuns.save(
                        job.name(),
                        run.toJson()
                                .put("state", state.label())
                                .put("ended", end.toString())
                                .set("report", report));
            }
        }
    }

    private List<JobRun> unfinished() {
        return runs.stream().filter(run -> !run.hasEnded()).toList();
    }

    Stream<JobRun> runs() {
        return runs.stream();
    }

    /** The runs of this process, and the last full one even if it was before. */
    Stream<JsonNode> describe() {
        Stream<JsonNode> saved = lastRuns.last(job.name()).stream()
                .filter(last -> last.has("id")
                        && runs().noneMatch(
                                        run -> run.id().equals(last.path("id").asText())));
        return Stream.concat(runs().map(JobRun::toJson), saved);
    }

    void close() {
        synchronized (this) {
            thread.shutdown();
            unfinished().forEach(run -> run.stop("the server is stopping"));
        }
        try {
            while (!thread.awaitTermination(10, TimeUnit.SECONDS)) {
                LOG.info("waiting for {} to stop", job.name());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
