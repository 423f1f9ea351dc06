package org.onefold.server.job;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.onefold.engine.Engine;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.thread.Supervised;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts all jobs, on schedule or on request, and remembers their recent runs. Thread-safe. */
public final class JobScheduler implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(JobScheduler.class);
    private static final Duration TICK = Duration.ofMillis(500);

    private final Engine engine;
    private final LastRunStore lastRuns;
    private final MeterRegistry meters;
    private final Clock clock;
    private final Map<String, JobQueue> queues = new ConcurrentSkipListMap<>();
    private final ScheduledExecutorService ticker =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "onefold-schedule"));
    private final Future<?> ticking;

    /** Time windows are in the clock's zone. */
    public JobScheduler(Engine engine, MeterRegistry meters, Clock clock) {
        this.engine = engine;
        this.lastRuns = new LastRunStore(engine);
        this.meters = meters;
        this.clock = clock;
        this.ticking = ticker.scheduleWithFixedDelay(
                Supervised.task("the job schedule", this::tick),
                TICK.toMillis(),
                TICK.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    public void add(Job job, Schedule schedule) {
        queues.put(job.name(), new JobQueue(job, schedule, lastRuns, new JobLock(engine, job.name()), meters, clock));
    }

    private void tick() {
        queues.forEach((name, queue) -> {
            try {
                queue.tick();
            } catch (UnavailableException e) {
                LOG.debug("postponed scheduling {}: {}", name, e.getMessage());
            } catch (RuntimeException e) {
                LOG.error("cannot schedule {}: {}", name, e.getMessage());
            }
        });
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(queues.keySet());
    }

    /**
     * Queues a run of one of the {@link #names}. Returns empty if the job's queue is full or the server is stopping.
     */
    public Optional<JobRun> start(String name, JobRequest request) {
        return requireNonNull(queues.get(name)).submit(request);
    }

    public Optional<JobRun> find(String id) {
        return queues.values().stream()
                .flatMap(JobQueue::runs)
                .filter(run -> run.id().equals(id))
                .findAny();
    }

    /** Running and recent runs, the newest first. */
    public List<JsonNode> describe() {
        Comparator<JsonNode> byStart = Comparator.comparing(run ->
                run.hasNonNull("started") ? Instant.parse(run.get("started").asText()) : Instant.MAX);
        return queues.values().stream()
                .flatMap(JobQueue::describe)
                .sorted(byStart.reversed())
                .toList();
    }

    /** Stops all runs, and waits for them to end. */
    @Override
    public void close() {
        ticking.cancel(false);
        ticker.shutdown();
        queues.values().forEach(JobQueue::close);
    }
}
