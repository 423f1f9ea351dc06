package org.onefold.server.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.Census;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.operation.PreauthorizedPut;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.S3Store;

class StatsHistoryTest {
    @TempDir
    Path dataDirectory;

    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private Engine engine;
    private TrafficCounters traffic;
    private StatsHistory history;

    @BeforeEach
    void start() {
        engine = Engine.open(new EngineOptions(dataDirectory));
        traffic = new TrafficCounters();
        history = new StatsHistory(engine, traffic, () -> now);
    }

    @AfterEach
    void stop() {
        history.close();
        engine.close();
    }

    @Test
    void eachChangeIsSampledAndAnIdleStoreIsLeftAlone() throws IOException {
        put("one", 100);
        tickAfter(10);
        put("two", 20);
        tickAfter(10);
        tickAfter(10);
        long commits = engine.counters().commits();
        Census counted = engine.lastCensus().orElseThrow();
        tickAfter(86_400);
        assertThat(savedSamples()).map(HistorySample::logicalBytes).containsExactly(100L, 120L);
        assertThat(engine.counters().commits()).isEqualTo(commits);
        assertThat(engine.lastCensus()).containsSame(counted);
    }

    @Test
    void trafficAloneIsSampledLessOften() {
        traffic.add(0, 1);
        tickAfter(10);
        traffic.add(0, 2);
        tickAfter(10);
        assertThat(history.samplesUntilNow()).map(HistorySample::sentBytes).containsExactly(1L, 3L);
        assertThat(savedSamples()).hasSize(1);
        tickAfter(StatsHistory.TRAFFIC_INTERVAL.toSeconds());
        assertThat(savedSamples()).map(HistorySample::sentBytes).containsExactly(1L, 3L);
    }

    @Test
    void aRestartKeepsTheSamplesAndAddsToTheirTraffic() throws IOException {
        put("one", 100);
        tickAfter(10);
        now = now.plusSeconds(1);
        traffic.add(5, 7);
        stop();
        start();
        traffic.add(1, 1);
        assertThat(history.samplesUntilNow()).map(HistorySample::receivedBytes).containsExactly(0L, 5L, 6L);
        assertThat(history.samplesUntilNow())
                .as("before any count")
                .map(HistorySample::logicalBytes)
                .containsOnly(100L);
    }

    @Test
    void twoNodesAddToOneHistory() {
        var otherTraffic = new TrafficCounters();
        try (var other = new StatsHistory(engine, otherTraffic, () -> now)) {
            traffic.add(1, 0);
            tickAfter(10);
            otherTraffic.add(20, 0);
            now = now.plusSeconds(1);
            other.tick();
            traffic.add(300, 0);
            tickAfter(StatsHistory.TRAFFIC_INTERVAL.toSeconds());

            assertThat(savedSamples()).map(HistorySample::receivedBytes).containsExactly(1L, 21L, 321L);
        }
    }

    @Test
    void aClockThatIsSetBackLeavesItInOrderAndLosesNothing() throws IOException {
        put("one", 100);
        tickAfter(10);
        tickAfter(-3600);
        assertThat(history.samplesUntilNow()).map(HistorySample::time).isSorted();
        tickAfter(3600);
        assertThat(savedSamples()).hasSize(1);
    }

    @Test
    void aFullHistoryKeepsItsFirstSampleAndItsRecentDetail() {
        var samples = new SampleStore(engine);
        int count = SampleStore.MAX_SAMPLES + 200;
        IntStream.range(0, count)
                .forEach(second ->
                        samples.add(last -> new HistorySample(Instant.ofEpochSecond(second), second, 2, 3, 4, 5, 6)));
        List<HistorySample> all = samples.all();
        assertThat(all).hasSize(SampleStore.MAX_SAMPLES).startsWith(new HistorySample(Instant.EPOCH, 0, 2, 3, 4, 5, 6));
        assertThat(all).filteredOn(sample -> sample.objects() >= count - 400).hasSize(400);
        assertThat(all)
                .as("the old ones are thinned, not cut off")
                .filteredOn(sample -> sample.objects() < 200)
                .hasSizeGreaterThan(50);
    }

    private void tickAfter(long seconds) {
        now = now.plusSeconds(seconds);
        history.tick();
    }

    private List<HistorySample> savedSamples() {
        List<HistorySample> all = history.samplesUntilNow();
        return all.subList(0, all.size() - 1);
    }

    private void put(String key, int length) throws IOException {
        S3Store store = S3Store.on(engine, Clock.systemUTC());
        var address = new ObjectAddress(store.buckets().create(new BucketName("bucket"), "root"), new ObjectKey(key));
        PreauthorizedPut.put(
                store, address, Metadata.fromHeaders(Map.of()), length, new ByteArrayInputStream(new byte[length]));
    }
}
