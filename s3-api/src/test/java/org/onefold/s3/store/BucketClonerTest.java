package org.onefold.s3.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.Samples;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.job.Progress;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.DedupMode;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.optimize.Optimizer;

class BucketClonerTest extends StoreFixture {
    private static final BucketName CLONE = new BucketName("clone");
    private static final int KEYS = 700;

    /** Between any two steps of the cloning, the source is changed in every way, optimized, reclaimed or restarted. */
    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2, 3})
    void aCloneMatchesItsSourceAtTheStartOfCloning(int seed) {
        var random = new Random(seed);
        putEmptyObjects(
                bucket, IntStream.range(0, KEYS).mapToObj(key -> "key " + key).toList());
        setDedupMode(DedupMode.DEFERRED);
        changeRandomly(random, 120);
        List<String> before = ClientView.of(store, bucket);

        Bucket clone = new BucketCloner(store).begin(bucket, CLONE);
        int steps = 0;
        do {
            assertThat(store.buckets().find(CLONE.text())).isEmpty();
            changeRandomly(random, 30);
            switch (steps++ % 3) {
                case 0 -> Optimizer.run(store, Progress.UNWATCHED);
                case 1 -> reclaim();
                default -> restart();
            }
        } while (!new BucketCloner(store).step(CLONE));

        assertThat(steps).isGreaterThan(3);
        assertThat(ClientView.of(store, bucket)).isNotEqualTo(before);
        changeRandomly(random, 30);
        Optimizer.run(store, Progress.UNWATCHED);
        reclaim();
        assertThat(ClientView.of(store, clone)).isEqualTo(before);
        ClientView.assertUsageMatchesVersions(store, clone);
        ClientView.assertUsageMatchesVersions(store, bucket);
        for (Table table : List.of(S3Tables.PENDING_CLONES, S3Tables.CLONE_MARKS, S3Tables.BACKLOG)) {
            assertThat(engine.<Boolean>read(snapshot -> S3Tables.hasAny(snapshot.catalog(), table, new byte[0])))
                    .as("%s", table)
                    .isFalse();
        }
    }

    private void changeRandomly(Random random, int changes) {
        for (int change = 0; change < changes; change++) {
            String key = "key " + random.nextInt(12) * (KEYS / 10);
            Version latest = store.reads().find(address(key), null).orElse(null);
            switch (random.nextInt(10)) {
                case 0 ->
                    bucket = store.buckets()
                            .updateVersioning(bucket, current -> current.withVersioning(random.nextInt(3) > 0));
                case 1, 2 -> delete(key, null, false);
                case 3, 4 -> delete(key, latest == null ? VersionId.NULL : latest.id(), false);
                case 5 -> {
                    if (latest != null && !latest.isDeleteMarker()) {
                        store.writes()
                                .putTags(
                                        selector(address(key), null),
                                        Tags.of(List.of(Map.entry("change", "" + random.nextInt()))));
                    }
                }
                default -> put(key, Samples.random(random.nextInt(20), 2000));
            }
        }
    }

    @Test
    void aCloneStoresNothingAndOutlivesItsSource() {
        put("a", Samples.random(1, 300_000));
        List<String> before = ClientView.of(store, bucket);
        long segments = engine.counters().newSegments();

        Bucket clone = new BucketCloner(store).begin(bucket, CLONE);
        delete("a", null, false);
        store.buckets().delete(bucket);
        reclaim();
        new BucketCloner(store).finish(CLONE, Progress.UNWATCHED);

        assertThat(ClientView.of(store, clone)).isEqualTo(before);
        assertThat(engine.counters().newSegments()).isEqualTo(segments);
    }

    @Test
    void aPendingClonesNameIsReservedExceptForARetry() {
        Bucket other = newBucket("other");
        Bucket clone = new BucketCloner(store).begin(bucket, CLONE);

        assertRefused(S3Error.BUCKET_ALREADY_EXISTS, () -> newBucket(CLONE.text()));
        assertRefused(S3Error.BUCKET_ALREADY_EXISTS, () -> new BucketCloner(store).create(other, CLONE));
        assertThat(new BucketCloner(store).create(bucket, CLONE))
                .isEqualTo(clone)
                .isEqualTo(store.buckets().require("clone"));
        assertRefused(S3Error.BUCKET_ALREADY_EXISTS, () -> new BucketCloner(store).create(bucket, CLONE));
    }

    @Test
    void aCloneOmitsLifecycleAndPolicyAndThenDisablesAcls() {
        Stream.of(BucketDocument.values()).forEach(kind -> store.documents().put(bucket, kind, new byte[] {1}));

        Bucket clone = new BucketCloner(store).create(bucket, CLONE);

        assertThat(Stream.of(BucketDocument.values())
                        .filter(kind -> store.documents().text(clone, kind).isPresent()))
                .containsExactly(BucketDocument.TAGS, BucketDocument.CORS, BucketDocument.ENCRYPTION);
        assertThat(clone.accessSettings().usesAcls()).isFalse();
    }
}
