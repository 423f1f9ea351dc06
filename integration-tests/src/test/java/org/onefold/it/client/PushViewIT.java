package org.onefold.it.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.IsolatedBucket;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.SigV4;

/** A push can build on an object only while its key may read that object, whatever the server has cached. */
class PushViewIT {
    private static final byte[] SECRET = Generated.bytes(3, 100);
    private final IsolatedBucket bucket = IsolatedBucket.create();
    private final SigV4 pusher = Keys.create(IsolatedBucket.SERVER, "");

    @BeforeEach
    void storeTheSecret() {
        bucket.request("PUT", "secret")
                .header("x-amz-grant-read", "id=" + pusher.keyId())
                .body(SECRET)
                .send()
                .expect(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"acl", "tag", "delete", "overwrite", "marker"})
    void aChangeToTheObjectCountsAtOnce(String change) {
        bucket.versioning(change.equals("marker") ? "Enabled" : "Suspended");
        denyReading("{'StringEquals': {'s3:ExistingObjectTag/class': 'secret'}}");
        assertThat(isKnown(offer())).isTrue();

        RawRequest request = switch (change) {
            case "acl" -> bucket.request("PUT", "secret?acl").header("x-amz-acl", "private");
            case "tag" ->
                bucket.request("PUT", "secret?tagging")
                        .body("<Tagging><TagSet><Tag><Key>class</Key><Value>secret</Value></Tag></TagSet></Tagging>");
            case "overwrite" -> bucket.request("PUT", "secret").body("other");
            default -> bucket.request("DELETE", "secret");
        };
        assertThat(request.send().status()).isIn(200, 204);

        recipe().send().expect(409, "OperationAborted");
        assertThat(isKnown(offer())).isFalse();
    }

    /** The server does not rescan such a large bucket immediately. */
    @Test
    void aChangeCountsAtOnceInABucketOfOverAThousandVersions() {
        IntStream.range(0, 1001).parallel().forEach(number -> bucket.put("filler-" + number, new byte[0]));
        denyReading("{'Null': {'aws:username': true}}");
        assertThat(isKnown(offer())).isTrue();

        bucket.request("PUT", "secret?acl")
                .header("x-amz-acl", "private")
                .send()
                .expect(200);

        assertThat(isKnown(offer())).isFalse();
        recipe().send().expect(409, "OperationAborted");
    }

    @Test
    void eachRequestMeetsThePolicysConditionsItself() {
        denyReading("{'StringNotEquals': {'aws:Referer': 'office'}}");
        assertThat(isKnown(offer().header("referer", "office"))).isTrue();

        assertThat(isKnown(offer())).isFalse();
        recipe().send().expect(409, "OperationAborted");
        recipe().header("referer", "office").send().expect(200);
    }

    @Test
    void aPushBuildsOnWhatItHasOverwrittenItself() {
        denyReading("{'Null': {'aws:username': true}}");
        assertThat(isKnown(offer())).isTrue();

        recipe("secret", List.of(new byte[] {3}, new byte[100]), new byte[100])
                .send()
                .expect(200);

        assertThat(isKnown(offer())).isTrue();
    }

    private void denyReading(String condition) {
        bucket.request("PUT", "?policy")
                .body("""
                {'Statement': [{'Effect': 'Allow', 'Principal': {'AWS': '%s'}, 'Action': ['s3:PutObject', 's3:ListBucket'], 'Resource': '*'},
                  {'Effect': 'Deny', 'Principal': '*', 'Action': 's3:GetObject', 'Resource': '*', 'Condition': %s}]}""".formatted(pusher.keyId(), condition).replace('\'', '"'))
                .send()
                .expect(204);
    }

    private RawRequest offer() {
        return withView(bucket.request("POST", "claimed?onefold-offer")
                .body(Hashes.join(List.of(new byte[] {1, 0, 1, 100}, Hashes.of("SHA-1", SECRET)))));
    }

    /** The response ends with a length-prefixed bitmap of the known segments, and an empty list. */
    private static boolean isKnown(RawRequest offer) {
        byte[] response = offer.send().expect(200).body();
        return response[response.length - 2] == 1;
    }

    private RawRequest recipe() {
        return recipe("claimed", List.of(new byte[] {1, 100}, Hashes.of("SHA-1", SECRET)), SECRET);
    }

    private RawRequest recipe(String key, List<byte[]> step, byte[] content) {
        byte[] body = Hashes.join(Stream.of(
                        List.of(new byte[] {1, 0, 0, 0, 0}),
                        step,
                        List.of(new byte[] {5}, Hashes.of("SHA-256", content)),
                        List.of(new byte[] {0}))
                .map(Hashes::join)
                .map(frame -> ByteBuffer.allocate(Integer.BYTES + frame.length)
                        .putInt(frame.length)
                        .put(frame)
                        .array())
                .toList());
        return withView(bucket.request("PUT", key + "?onefold-recipe")
                .body(body)
                .streamed(body.length)
                .header("x-amz-onefold-length", content.length));
    }

    private RawRequest withView(RawRequest request) {
        return request.header("x-amz-onefold-view", "one").signedBy(pusher);
    }
}
