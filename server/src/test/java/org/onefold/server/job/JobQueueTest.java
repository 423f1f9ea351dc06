package org.onefold.server.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.job.Progress;

class JobQueueTest {
    private volatile Job.Urgency urgency = Job.Urgency.NONE;

    @Test
    @Timeout(30)
    void urgentWorkDoesNotWaitBehindARunWithARateLimit(@TempDir Path dataDirectory) throws InterruptedException {
        try (Engine engine = Engine.open(new EngineOptions(dataDirectory))) {
            var schedule = new Schedule(Duration.ofDays(1), TimeWindow.ALWAYS, 0);
            var queue = new JobQueue(
                    new GigabyteReadingJob(),
                    schedule,
                    new LastRunStore(engine),
                    new JobLock(engine, "job"),
                    new SimpleMeterRegistry(),
                    Clock.systemUTC());
            JobRun slow = queue.submit(new JobRequest(false, false, 1000)).orElseThrow();

            urgency = Job.Urgency.URGENT;
            queue.tick();
            slow.await();
            queue.close();

            assertThat(slow.state()).isEqualTo(JobRun.State.STOPPED);
        }
    }

    private final class GigabyteReadingJob implements Job {
        @Override
        public String name() {
            return "gigabyte";
        }

        @Override
        public ObjectNode run(JobRequest request, Progress progress) {
            progress.advance(1 << 30);
            return JsonNodeFactory.instance.objectNode();
        }

        @Override
        public Urgency urgency() {
            return urgency;
        }
    }
}
