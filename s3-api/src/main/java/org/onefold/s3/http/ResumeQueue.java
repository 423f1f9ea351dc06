package org.onefold.s3.http;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * Runs mostly short tasks on a few threads of a pool, and uses more threads only while those are busy with long tasks.
 * Used directly, the pool would start a thread for every task in a burst. Thread-safe.
 */
public final class ResumeQueue implements Executor {
    private static final int MAX_QUICK_WORKERS =
            Math.max(4, Runtime.getRuntime().availableProcessors());
    private static final Duration LONG_TASK_TIME = Duration.ofMillis(10);

    private final Executor pool;
    private final Scheduler timer;
    private final Queue<Runnable> tasks = new ArrayDeque<>();

    /** The workers that are about to start, or are not known to be on a long task. */
    private final Set<Worker> quickWorkers = new HashSet<>();

    private boolean checkScheduled;

    public ResumeQueue(Executor pool, Scheduler timer) {
        this.pool = pool;
        this.timer = timer;
    }

    /** Runs the task on the caller's thread if the pool has stopped, since it must still release what it holds. */
    @Override
    public void execute(Runnable task) {
        synchronized (this) {
            tasks.add(task);
        }
        addWorker();
    }

    private void check() {
        synchronized (this) {
            checkScheduled = false;
        }
        for (int i = 0; i < MAX_QUICK_WORKERS; i++) {
            addWorker();
        }
    }

    private void addWorker() {
        var worker = new Worker();
        synchronized (this) {
            if (tasks.isEmpty()) {
                return;
            }
            // Any worker may still get stuck on a long task while others are queued, so check again later.
            if (!checkScheduled) {
                checkScheduled = true;
                timer.schedule(this::check, LONG_TASK_TIME.toNanos(), TimeUnit.NANOSECONDS);
            }
            quickWorkers.removeIf(Worker::isOnLongTask);
            if (quickWorkers.size() >= MAX_QUICK_WORKERS) {
                return;
            }
            quickWorkers.add(worker);
        }
        try {
            pool.execute(worker);
        } catch (RejectedExecutionException e) {
            worker.run();
        }
    }

    /** Returns the worker's next task, or null if it should exit because the queue is empty or it has been replaced. */
    private synchronized @Nullable Runnable next(Worker worker) {
        Runnable task = quickWorkers.contains(worker) ? tasks.poll() : null;
        if (task == null) {
            quickWorkers.remove(worker);
        }
        worker.started = true;
        worker.taskBeganAtNanos = System.nanoTime();
        return task;
    }

    private final class Worker implements Runnable {
        private boolean started;
        private long taskBeganAtNanos;

        boolean isOnLongTask() {
            return started && System.nanoTime() - taskBeganAtNanos > LONG_TASK_TIME.toNanos();
        }

        @Override
        public void run() {
            for (Runnable task = next(this); task != null; task = next(this)) {
                task.run();
            }
        }
    }
}
