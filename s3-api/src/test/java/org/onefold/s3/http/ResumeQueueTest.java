package org.onefold.s3.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ResumeQueueTest {
    private final ScheduledExecutorScheduler timer = new ScheduledExecutorScheduler();
    private final AtomicInteger done = new AtomicInteger();

    @AfterEach
    void stop() throws Exception {
        timer.stop();
    }

    @Test
    void aBurstOfShortTasksTakesFewThreads() {
        List<Runnable> workers = new ArrayList<>();
        var queue = new ResumeQueue(workers::add, timer);

        for (int i = 0; i < 10_000; i++) {
            queue.execute(done::incrementAndGet);
        }
        workers.forEach(Runnable::run);

        assertThat(done).hasValue(10_000);
        assertThat(workers)
                .hasSizeLessThanOrEqualTo(Math.max(4, Runtime.getRuntime().availableProcessors()));
    }

    @Test
    void tasksThatBlockDoNotHoldUpTheOthers() throws Exception {
        timer.start();
        var queue = new ResumeQueue(worker -> new Thread(worker).start(), timer);
        var together = new Phaser(100);
        var finished = new CountDownLatch(100);

        for (int i = 0; i < 100; i++) {
            queue.execute(() -> {
                together.arriveAndAwaitAdvance();
                finished.countDown();
            });
        }

        assertThat(finished.await(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void aTaskStillRunsWhenThePoolHasStopped() {
        var queue = new ResumeQueue(
                worker -> {
                    throw new RejectedExecutionException();
                },
                timer);

        queue.execute(done::incrementAndGet);

        assertThat(done).hasValue(1);
    }
}
