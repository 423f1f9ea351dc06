package org.onefold.server.job;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.onefold.engine.job.Progress;

class JobThrottleTest {
    private long nanos;
    private boolean active;
    private final Progress progress =
            new JobThrottle(Progress.UNWATCHED, () -> active, () -> nanos, sleep -> nanos += sleep);

    @Test
    void workTakesFourTimesAsLongWhileClientsAreActive() {
        assertThat(timeFor(1000)).isEqualTo(1000);
        active = true;
        assertThat(timeFor(1000)).isEqualTo(4000);
        assertThat(timeFor(1000)).isEqualTo(4000);
        active = false;
        assertThat(timeFor(1000)).isEqualTo(1000);
    }

    private long timeFor(long work) {
        long start = nanos;
        nanos += work;
        progress.advance(1);
        return nanos - start;
    }
}
