package org.onefold.engine.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SyncDurationsTest {
    @Test
    void aSyncCountsUnderTheFirstBoundThatItDoesNotExceed() {
        SyncDurations syncs = SyncDurations.NONE
                .plus(Duration.ZERO)
                .plus(Duration.ofMillis(1))
                .plus(Duration.ofMillis(2))
                .plus(Duration.ofMinutes(1));
        assertThat(syncs.counts()).containsExactly(2L, 1L, 0L, 0L, 0L, 0L, 0L, 1L);
        assertThat(syncs.count()).isEqualTo(4);
        assertThat(syncs.total()).isEqualTo(Duration.ofMillis(60_003));
    }
}
