package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.SigV4;

class SignaturesIT extends SharedServer {
    @Test
    void aWrongSecretShowsTheCanonicalRequestAndChangesNothing() {
        RawResponse response = request("PUT", "a%20b")
                .body("text")
                .signedBy(SigV4.root().withKey(Jar.ACCESS_KEY, "wrong secret"))
                .send()
                .expect(403, "SignatureDoesNotMatch");
        assertThat(response.one("CanonicalRequest"))
                .startsWith("PUT\n/" + bucket + "/a%20b\n\ncontent-length:4\nhost:127.0.0.1:");
        assertThat(keys()).isEmpty();
    }

    @Test
    void whatIsChangedAfterSigningIsRefused() {
        RequestBytes signed =
                request("PUT", "key").header("x-amz-meta-a", "one").sign();
        for (RequestBytes changed : List.of(
                signed.changeHead("/key", "/other"),
                signed.changeHead("/key", "/key?tagging"),
                signed.changeHead("PUT", "DELETE"),
                signed.changeHead(": one", ": two"),
                signed.changeHead("127.0.0.1", "elsewhere.test"))) {
            changed.send().expect(403, "SignatureDoesNotMatch");
        }
        signed.plusHeader("x-amz-meta-b", "unsigned").send().expect(403, "AccessDenied");
        signed.changeHead("authorization", "comment").send().expect(403, "AccessDenied");
        signed.changeHead("/s3/", "/ec2/").send().expect(400, "AuthorizationHeaderMalformed");
        signed.send().expect(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"eu-central-1", "auto", "US", ""})
    void anyRegionIsAccepted(String region) {
        request("GET", "").signedBy(SigV4.root().in(region)).send().expect(200);
    }

    @ParameterizedTest
    @CsvSource({
        "proxy.test, proxy.test",
        "proxy.test:8443, proxy.test:8443",
        "proxy.test:443, proxy.test",
        "proxy.test, proxy.test:80",
        "Proxy.Test, Proxy.Test",
        "[::1]:9, [::1]:9"
    })
    void theHostIsAcceptedAsSigned(String signed, String arriving) {
        request("GET", "")
                .header("host", signed)
                .sign()
                .changeHead("host: " + signed, "host: " + arriving)
                .send()
                .expect(200);
    }

    @ParameterizedTest
    @ValueSource(ints = {-20, 20})
    void aSkewedClockIsRefusedAndToldTheTime(int minutes) {
        RawResponse response = request("GET", "")
                .signedBy(SigV4.root().shifted(Duration.ofMinutes(minutes)))
                .send()
                .expect(403, "RequestTimeTooSkewed");
        assertThat(response.headers()).containsKey("Date").containsEntry("x-amz-request-id", response.one("RequestId"));
    }

    @Test
    void aBucketIsServedAsAVirtualHost() {
        String host = bucket + "." + HOSTNAME + ":9000";
        SERVER.request("PUT", "/dir/key")
                .header("host", host)
                .body("one")
                .send()
                .expect(200);
        SERVER.request("PUT", "//lead").header("host", host).body("two").send().expect(200);
        assertThat(SERVER.request("GET", "/").header("host", host).send().all("Key"))
                .containsExactly("/lead", "dir/key");
        assertThat(request("GET", "dir/key").header("host", HOSTNAME).send().text())
                .isEqualTo("one");
    }
}
