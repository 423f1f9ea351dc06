package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.RequestBytes;
import software.amazon.awssdk.services.s3.model.Bucket;

class BucketsIT extends SharedServer {
    @Test
    void onlyAnEmptyBucketCanBeDeleted() {
        put("k", "text");
        request("DELETE", "").send().expect(409, "BucketNotEmpty");
        request("DELETE", "k").send().expect(204);
        request("DELETE", "").send().expect(204);
        request("HEAD", "").send().expect(404);
        request("GET", "k").send().expect(404, "NoSuchBucket");
    }

    @Test
    void nothingMeantForADeletedBucketReachesItsSuccessor() {
        RawUpload upload = startUpload("parts");
        RequestBytes signed = request("PUT", "k")
                .header("expect", "100-continue")
                .body("late")
                .sign();
        try (RawConnection connection = SERVER.connect()) {
            connection.write(signed.head()).read().expect(100);
            request("DELETE", "").send().expect(204);
            request("PUT", "").send().expect(200);
            connection.write(signed.body()).read().expect(404, "NoSuchBucket");
        }
        upload.part(1).send().expect(404, "NoSuchUpload");
        assertThat(keys()).isEmpty();
    }

    @Test
    void theRegionOfItsCreationIsItsLocation() {
        String name = bucket + "-eu";
        S3.createBucket(create ->
                create.bucket(name).createBucketConfiguration(where -> where.locationConstraint("eu-west-1")));
        assertThat(S3.getBucketLocation(get -> get.bucket(name)).locationConstraintAsString())
                .isEqualTo("eu-west-1");
        assertThat(S3.headBucket(head -> head.bucket(bucket)).bucketRegion()).isEqualTo("us-east-1");
        assertThat(S3.listBucketsPaginator(list -> list.prefix(bucket).maxBuckets(1)).buckets().stream()
                        .map(Bucket::name))
                .containsExactly(bucket, name);
    }

    /** The {@code aws} command sends {@code aws-global} if no region is set. */
    @ParameterizedTest
    @ValueSource(strings = {"us-east-1", "aws-global"})
    void inTheDefaultRegionItsOwnerMayCreateItAgain(String region) {
        String name = bucket + "-again";
        for (int i = 0; i < 2; i++) {
            S3.createBucket(
                    create -> create.bucket(name).createBucketConfiguration(where -> where.locationConstraint(region)));
        }
        assertThat(S3.headBucket(head -> head.bucket(name)).bucketRegion()).isEqualTo("us-east-1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ab", "Upper", "under_score", "-lead", "trail-", "a..b", "192.168.0.1"})
    void aBadNameIsRefused(String name) {
        SERVER.request("PUT", "/" + name).send().expect(400, "InvalidBucketName");
    }
}
