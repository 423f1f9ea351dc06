package org.onefold.s3.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.job.Progress;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.lifecycle.LifecycleConfiguration;
import org.onefold.s3.lifecycle.LifecycleReport;
import org.onefold.s3.lifecycle.LifecycleRunner;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.xml.XmlReader;

class LifecycleRunnerTest extends StoreFixture {
    private static final String AFTER_A_DAY = "<Expiration><Days>1</Days></Expiration>";

    @Test
    void anObjectExpiresAtTheNextMidnightIfTheWholeFilterMatches() {
        WriteAttributes tagged = NO_ATTRIBUTES.with(Tags.of(List.of(Map.entry("a", "1"))));
        put("logs/due", "long enough", tagged);
        put("logs/short", "four", tagged);
        put("logs/untagged", "long enough", NO_ATTRIBUTES);
        put("other", "long enough", tagged);
        putRule(
                "<Filter><And><Prefix>logs/</Prefix><Tag><Key>a</Key><Value>1</Value></Tag><ObjectSizeGreaterThan>4</ObjectSizeGreaterThan></And></Filter>"
                        + AFTER_A_DAY);
        assertThat(runAfterDays(1, false).removedVersions()).isZero();
        assertThat(runAfterDays(1, true))
                .isEqualTo(new LifecycleReport(1, 0, 1, 11, 0, 0, 0))
                .isEqualTo(runAfterDays(0, false));
        assertThat(versions()).containsExactly("logs/short", "logs/untagged", "other");
    }

    @Test
    void oldVersionsAgeFromTheirReplacementAndLockedOrNewestOnesStay() {
        bucket = store.buckets()
                .updateVersioning(
                        bucket, current -> current.withVersioning(true).withObjectLock(null));
        VersionId held =
                put("k", "held", NO_ATTRIBUTES.with(new ObjectLock(null, true))).id();
        put("k", "oldest free", NO_ATTRIBUTES);
        advanceDays(30);
        VersionId newest = put("k", "newest old", NO_ATTRIBUTES).id();
        put("k", "latest", NO_ATTRIBUTES);
        putRule(
                "<Filter/><NoncurrentVersionExpiration><NoncurrentDays>5</NoncurrentDays><NewerNoncurrentVersions>1</NewerNoncurrentVersions></NoncurrentVersionExpiration>");
        assertThat(runAfterDays(5, false).removedVersions()).isZero();
        assertThat(runAfterDays(1, false)).isEqualTo(new LifecycleReport(1, 0, 1, 11, 0, 0, 1));
        assertThat(Stream.of(held, newest, null).map(id -> read("k", id)))
                .containsExactly("held", "newest old", "latest");
    }

    @Test
    void aVersionedBucketEmptiesInStepsAcrossPages() {
        putEmptyObjects(
                bucket, IntStream.range(0, 1500).mapToObj(String::valueOf).toList());
        bucket = store.buckets().updateVersioning(bucket, current -> current.withVersioning(true));
        store.uploads().create(address("k"), "owner", NO_ATTRIBUTES, null, new TreeMap<>());
        putRule(
                "<Filter/>" + AFTER_A_DAY
                        + "<NoncurrentVersionExpiration><NoncurrentDays>3</NoncurrentDays></NoncurrentVersionExpiration>"
                        + "<AbortIncompleteMultipartUpload><DaysAfterInitiation>3</DaysAfterInitiation></AbortIncompleteMultipartUpload>");
        assertThat(runAfterDays(0, false)).isEqualTo(new LifecycleReport(1, 1500, 0, 0, 0, 0, 0));
        assertThat(runAfterDays(3, false)).isEqualTo(new LifecycleReport(1, 0, 0, 0, 0, 0, 0));
        assertThat(runAfterDays(1, false)).isEqualTo(new LifecycleReport(1, 0, 1500, 0, 0, 1, 0));
        assertThat(runAfterDays(0, false).removedMarkers()).isEqualTo(1500);
        assertThat(versions()).isEmpty();
    }

    @Test
    void aPlanIsEvaluatedAgainWhenItIsApplied() {
        put("k", "old", NO_ATTRIBUTES);
        var expirer = new VersionExpirer(store);
        Predicate<VersionPosition> isDue =
                position -> position.version().object().body().length() == 3;
        List<VersionExpirer.ExpiredVersion> plan =
                expirer.plan(bucket, store.reads().list(bucket, new ListQuery("", "", "", 9)), isDue);
        put("k", "fresh", NO_ATTRIBUTES);
        assertThat(plan).hasSize(1);
        assertThat(expirer.expire(bucket, plan, isDue)).isEmpty();
        assertThat(read("k", null)).isEqualTo("fresh");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<Filter>logs/</Filter>",
                "<Filter><prefix>a</prefix></Filter>",
                "<Filter><Prefix><A/></Prefix></Filter>",
                "<Filter/><Prefix>a</Prefix>"
            })
    void aMalformedFilterIsRejectedInsteadOfMatchingEverything(String filter) {
        assertRefused(S3Error.MALFORMED_XML, () -> putRule(filter + AFTER_A_DAY));
    }

    private void putRule(String xml) {
        String whole =
                "<LifecycleConfiguration><Rule><Status>Enabled</Status>" + xml + "</Rule></LifecycleConfiguration>";
        store.documents()
                .put(
                        bucket,
                        BucketDocument.LIFECYCLE,
                        LifecycleConfiguration.validateAndEncode(
                                XmlReader.parse(whole.getBytes(UTF_8), LifecycleConfiguration.ROOT)));
    }

    private LifecycleReport runAfterDays(int days, boolean dryRun) {
        advanceDays(days);
        return LifecycleRunner.run(store, Progress.UNWATCHED, dryRun);
    }

    private List<String> versions() {
        return store.reads().listVersions(bucket, new ListQuery("", "", "", 10), null).entries().stream()
                .map(ListPage.Entry::name)
                .toList();
    }
}
