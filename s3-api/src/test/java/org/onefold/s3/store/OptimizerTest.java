package org.onefold.s3.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onefold.engine.Edits;
import org.onefold.engine.EngineCounters;
import org.onefold.engine.Samples;
import org.onefold.engine.job.Progress;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.DedupMode;
import org.onefold.s3.model.Tags;
import org.onefold.s3.optimize.BacklogReport;
import org.onefold.s3.optimize.Optimizer;

class OptimizerTest extends StoreFixture {
    private static final int BYTES = 2 << 20;
    private static final byte[] MONDAY = Samples.text(1, BYTES);
    private static final byte[] TUESDAY = Edits.of(MONDAY, 20, new Random(1));

    @ParameterizedTest
    @EnumSource(names = {"DEFERRED", "OFF"})
    void optimizingReachesTheInlineSizeAndChangesNothingVisible(DedupMode dedup) {
        putSeries();
        long inline = storedBytes();
        bucket = store.buckets().create(new BucketName("later"), "another owner");
        setDedupMode(dedup);
        putSeries();
        List<String> before = ClientView.of(store, bucket);
        assertThat(storedBytes()).isGreaterThan(2 * inline);

        setDedupMode(DedupMode.INLINE);
        BacklogReport report = optimize();
        reclaim();

        assertThat(report.objects()).isEqualTo(3);
        assertThat(report.addedBytes()).isEqualTo(storedBytes());
        assertThat(storedBytes()).isCloseTo(inline, within(inline / 100));
        assertThat(engine.census().reclaimableBytes()).isZero();
        assertThat(ClientView.of(store, bucket)).isEqualTo(before);
        ClientView.assertUsageMatchesVersions(store, bucket);
        assertThat(optimize().logicalBytes()).isZero();
    }

    @Test
    void whatIsStoredWithDeduplicationOffIsNeitherTouchedNorShared() {
        setDedupMode(DedupMode.OFF);
        putSeries();
        long stored = storedBytes();

        assertThat(optimize().logicalBytes()).isZero();
        restart();
        Bucket inline = newBucket("inline");
        ClientView.put(store, inline, "monday", MONDAY);

        assertThat(engine.census().of(bucket.account()).exclusiveBytes()).isEqualTo(stored);
    }

    @Test
    void aDryRunChangesNothingAndPredictsTheRun() {
        put("sunday", Arrays.copyOf(MONDAY, BYTES / 2));
        setDedupMode(DedupMode.DEFERRED);
        putSeries();
        EngineCounters before = engine.counters();

        BacklogReport plan = Optimizer.dryRun(store, Progress.UNWATCHED);

        assertThat(engine.counters()).isEqualTo(before);
        BacklogReport report = optimize();
        assertThat(plan.addedBytes()).isCloseTo(report.addedBytes(), within(report.addedBytes() / 50));
        assertThat(plan).usingRecursiveComparison().ignoringFields("addedBytes").isEqualTo(report);
    }

    @Test
    void theOldestGoesFirstAndAStopLosesOneStepAtMost() {
        Bucket young = newBucket("a-young-one");
        setDedupMode(DedupMode.DEFERRED);
        put("old", MONDAY);
        advanceDays(1);
        ClientView.put(
                store,
                store.buckets().updateSettings(young, new BucketSettingsUpdate(null, DedupMode.DEFERRED, null)),
                "new",
                TUESDAY);

        var seen = new AtomicLong();
        assertThatThrownBy(() -> Optimizer.run(
                        store,
                        watching(bytes -> {
                            if (seen.addAndGet(bytes) > BYTES / 2) {
                                throw new CancellationException();
                            }
                        }),
                        BYTES / 4))
                .isInstanceOf(CancellationException.class);
        restart();

        assertThat(store.buckets().usage(bucket).backlogBytes()).isEqualTo(BYTES / 2);
        assertThat(optimize().logicalBytes()).isEqualTo(BYTES / 2 + TUESDAY.length);
        assertThat(ClientView.of(store, bucket)).hasSize(1);
    }

    @Test
    void aConcurrentClientWriteIsNotOverwritten() {
        setDedupMode(DedupMode.DEFERRED);
        put("replaced", MONDAY);
        put("tagged", TUESDAY);
        Tags tags = Tags.of(List.of(Map.entry("a", "b")));
        var seen = new AtomicLong();

        Optimizer.run(store, watching(bytes -> {
            long before = seen.getAndAdd(bytes);
            if (before == 0 && bytes > 0) {
                put("replaced", "by a client", NO_ATTRIBUTES);
            } else if (before == BYTES && bytes > 0) {
                store.writes().putTags(selector(address("tagged"), null), tags);
            }
        }));

        assertThat(read("replaced", null)).isEqualTo("by a client");
        Version tagged = store.reads().require(selector(address("tagged"), null));
        assertThat(tagged.object().attributes().tags()).isEqualTo(tags);
        assertThat(tagged.backlogBytes()).isZero();
        ClientView.assertUsageMatchesVersions(store, bucket);
    }

    @Test
    void theStorageBreakdownShowsHowEachRangeWasStored() {
        put("monday", MONDAY);
        put("mixed", Samples.concat(MONDAY, Samples.random(2, BYTES), Edits.of(MONDAY, 400, new Random(2))));
        setDedupMode(DedupMode.DEFERRED);
        put("waiting", MONDAY);

        List<StorageBreakdown> mixed = store.reads().storageBreakdown(selector(address("mixed"), null), 3);

        assertThat(mixed.get(0).repeatedBytes()).isGreaterThan(BYTES * 8L / 10);
        assertThat(mixed.get(1).newBytes()).isGreaterThan(BYTES * 8L / 10);
        assertThat(mixed.get(2).deltaBytes()).isGreaterThan(BYTES * 8L / 10);
        assertThat(store.reads().storageBreakdown(selector(address("waiting"), null), 1))
                .containsExactly(new StorageBreakdown(0, 0, 0, BYTES));
    }

    private void putSeries() {
        put("1 monday", MONDAY);
        put("2 tuesday", TUESDAY);
        put("3 the same again", TUESDAY);
    }

    private BacklogReport optimize() {
        return Optimizer.run(store, Progress.UNWATCHED);
    }

    private long storedBytes() {
        return engine.census().of(bucket.account()).storedBytes();
    }

    private static Progress watching(LongConsumer watcher) {
        return new Progress() {
            @Override
            public void begin(String stage, long totalBytes) {}

            @Override
            public void advance(long bytes) {
                watcher.accept(bytes);
            }
        };
    }
}
