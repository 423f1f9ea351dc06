package org.onefold.s3.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.VersionId;

class VersionsTest extends StoreFixture {
    private static final List<String> KEYS = List.of("a", "a\u0001", "a/b", "b");

    /** Each key's versions, newest first. */
    private final SortedMap<String, List<Expected>> model = new TreeMap<>();

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2, 3, 4})
    void randomChangesAgreeWithAModel(int seed) {
        var random = new Random(seed);
        for (int step = 0; step < 150; step++) {
            String key = KEYS.get(random.nextInt(KEYS.size()));
            List<Expected> versions = model.computeIfAbsent(key, absent -> new ArrayList<>());
            int choice = random.nextInt(10);
            if (choice == 0 && step > 15) {
                bucket = store.buckets()
                        .updateVersioning(bucket, current -> current.withVersioning(random.nextBoolean()));
            } else if (choice < 6) {
                add(versions, put(key, "step " + step, NO_ATTRIBUTES).id(), "step " + step);
            } else if (choice < 8 || versions.isEmpty()) {
                add(versions, delete(key, null, false).marker(), null);
            } else {
                assertThat(delete(key, versions.remove(random.nextInt(versions.size())).id, false)
                                .error())
                        .isNull();
            }
            assertMatchesModel(1 + random.nextInt(5));
        }
        assertThat(engine.census().of(bucket.account()).objects())
                .isEqualTo(model.values().stream()
                        .flatMap(List::stream)
                        .filter(version -> version.text != null)
                        .count());
    }

    @Test
    void deletingWhileListingSkipsNoVersion() {
        put("k", "before versioning", NO_ATTRIBUTES);
        bucket = store.buckets().updateVersioning(bucket, current -> current.withVersioning(true));
        put("k", "older", NO_ATTRIBUTES);
        bucket = store.buckets().updateVersioning(bucket, current -> current.withVersioning(false));
        put("k", "null", NO_ATTRIBUTES);
        bucket = store.buckets().updateVersioning(bucket, current -> current.withVersioning(true));
        put("k", "newer", NO_ATTRIBUTES);
        VersionId after = null;
        for (int i = 0; i < 3; i++) {
            assertRefused(S3Error.BUCKET_NOT_EMPTY, () -> store.buckets().delete(bucket));
            after = store.reads()
                    .listVersions(bucket, new ListQuery("", "", i == 0 ? "" : "k", 1), after)
                    .entries()
                    .get(0)
                    .value()
                    .id();
            delete("k", after, false);
        }
        store.buckets().delete(bucket);
    }

    @Test
    void aNoncurrentVersionIsFoundByItsContent() {
        bucket = store.buckets().updateVersioning(bucket, current -> current.withVersioning(true));
        Version old = put("k", "old", NO_ATTRIBUTES);
        put("k", "new", NO_ATTRIBUTES);
        delete("k", null, false);
        List<ObjectsByContent.ObjectReference> references = new ArrayList<>();
        ObjectsByContent.find(store, Set.of(old.object().body().manifest()), references::add);
        assertThat(references)
                .containsExactly(new ObjectsByContent.ObjectReference(
                        bucket.name(), new ObjectKey("k"), old.id().text()));
    }

    private static void add(List<Expected> versions, VersionId id, String text) {
        versions.removeIf(version -> version.id.isNull() && (id == null || id.isNull()));
        if (id != null) {
            versions.add(0, new Expected(id, text));
        }
    }

    private void assertMatchesModel(int pageSize) {
        List<String> expected = new ArrayList<>();
        model.forEach((key, versions) -> versions.forEach(version -> {
            expected.add(key + " " + version.id + " " + version.equals(versions.get(0)));
            if (version.text != null) {
                assertThat(read(key, version.id)).isEqualTo(version.text);
            }
        }));
        List<String> listed = new ArrayList<>();
        ListPage.Entry<Version> after = null;
        do {
            ListPage<Version> page = store.reads()
                    .listVersions(
                            bucket,
                            new ListQuery("", "", after == null ? "" : after.name(), pageSize),
                            after == null ? null : after.value().id());
            page.forEachValue((key, version) -> listed.add(key + " " + version.id() + " " + version.isLatest()));
            after = page.next();
        } while (after != null);
        assertThat(listed).isEqualTo(expected);
        assertThat(store.reads().list(bucket, new ListQuery("", "", "", 10)).entries())
                .extracting(ListPage.Entry::name)
                .isEqualTo(model.keySet().stream()
                        .filter(key ->
                                !model.get(key).isEmpty() && model.get(key).get(0).text != null)
                        .toList());
    }

    private record Expected(VersionId id, String text) {}
}
