package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.SigV4;

class ExpectContinueIT extends SharedServer {
    @Test
    void aBadKeyIsRefusedBeforeTheBodyIsSent() {
        expecting("k")
                .streamed(1 << 20)
                .signedBy(SigV4.root().withKey("nobody", "no secret"))
                .send()
                .expect(403, "InvalidAccessKeyId");
    }

    @Test
    void aFailedConditionIsRefusedBeforeTheBodyIsSent() {
        put("k", "old");
        expecting("k").streamed(1 << 20).header("if-none-match", "*").send().expect(412, "PreconditionFailed");
    }

    @Test
    void theBodyIsAskedForAndTheConnectionGoesOn() {
        String body = "some bytes";
        try (RawConnection connection = SERVER.connect()) {
            for (String key : List.of("first", "second")) {
                RequestBytes signed = expecting(key).body(body).sign();
                connection.write(signed.head()).read().expect(100);
                connection.write(signed.body()).read().expect(200);
                assertThat(get(key).text()).isEqualTo(body);
            }
        }
    }

    /** After such a response, botocore misreads the next one on the connection and waits until it times out. */
    @Test
    void aResponseWithoutContinueClosesTheConnection() {
        put("source", "text");
        RawResponse refused =
                expecting("k").header("x-amz-storage-class", "NONE").send().expect(400);
        RawResponse copied = expecting("k")
                .header("x-amz-copy-source", bucket + "/source")
                .send()
                .expect(200);
        assertThat(expecting("empty").send().expect(200).header("Connection")).isEqualTo("close");
        assertThat(refused.header("Connection")).isEqualTo("close");
        assertThat(copied.header("Connection")).isEqualTo("close");
    }

    @Test
    void aClientThatDoesNotWaitStillGetsItsRefusal() {
        SERVER.request("PUT", "/no-such-bucket/k")
                .body(new byte[16 << 20])
                .send()
                .expect(404, "NoSuchBucket");
    }

    private RawRequest expecting(String key) {
        return request("PUT", key).header("expect", "100-continue");
    }
}
