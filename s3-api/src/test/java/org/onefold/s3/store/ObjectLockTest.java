package org.onefold.s3.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.DefaultRetention;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Retention;
import org.onefold.s3.model.RetentionMode;
import org.onefold.s3.model.VersionId;

class ObjectLockTest extends StoreFixture {
    private final Instant tomorrow = Instant.now().plus(Duration.ofDays(1));

    @BeforeEach
    void enableLocks() {
        bucket = store.buckets()
                .updateVersioning(
                        bucket, current -> current.withVersioning(true).withObjectLock(null));
    }

    @ParameterizedTest
    @CsvSource({
        "GOVERNANCE, false, false, 0, false", "GOVERNANCE, false, true, 0, true", "GOVERNANCE, true, true, 0, false",
        "COMPLIANCE, false, true, 0, false", "COMPLIANCE, false, false, 2, true", "COMPLIANCE, true, true, 2, false"
    })
    void aVersionIsDeletedOnlyIfNoLockProtectsIt(
            RetentionMode mode, boolean held, boolean bypass, int daysLater, boolean deletable) {
        VersionId id = put("k", "text", NO_ATTRIBUTES.with(new ObjectLock(new Retention(mode, tomorrow), held)))
                .id();
        put("k", "newer", NO_ATTRIBUTES);
        assertThat(delete("k", null, bypass).marker()).isNotNull();
        advanceDays(daysLater);
        assertThat(delete("k", id, bypass).error() == null).isEqualTo(deletable);
        assertThat(store.reads().find(address("k"), id).isEmpty()).isEqualTo(deletable);
    }

    @Test
    void aComplianceRetentionCanOnlyBeExtended() {
        var retention = new Retention(RetentionMode.COMPLIANCE, tomorrow);
        VersionSelector version = selector(
                address("k"),
                put("k", "text", NO_ATTRIBUTES.with(new ObjectLock(retention, null)))
                        .id());
        for (Retention weaker : Arrays.asList(
                null,
                new Retention(RetentionMode.COMPLIANCE, tomorrow.minusSeconds(1)),
                new Retention(RetentionMode.GOVERNANCE, tomorrow.plusSeconds(1)))) {
            assertRefused(S3Error.ACCESS_DENIED, () -> store.writes().putRetention(version, weaker, true));
        }
        var longer = new Retention(RetentionMode.COMPLIANCE, tomorrow.plusSeconds(1));
        store.writes().putRetention(version, longer, false);
        assertThat(store.reads().require(version).object().attributes().lock().retention())
                .isEqualTo(longer);
        assertRefused(
                S3Error.INVALID_BUCKET_STATE,
                () -> store.buckets().updateVersioning(bucket, current -> current.withVersioning(false)));
    }

    @Test
    void aDefaultThatIsSetDuringAnUploadStillApplies() {
        store.buckets()
                .updateVersioning(
                        bucket,
                        current -> current.withObjectLock(new DefaultRetention(RetentionMode.COMPLIANCE, 3, false)));
        VersionId id = put("k", "text", NO_ATTRIBUTES).id();
        advanceDays(2);
        assertThat(delete("k", id, true).error()).isNotNull();
        advanceDays(2);
        assertThat(delete("k", id, false).error()).isNull();
    }
}
