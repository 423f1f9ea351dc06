package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.URL;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.SigV4;
import software.amazon.awssdk.services.s3.presigner.S3Presigner;

class PresignedUrlsIT extends SharedServer {
    private static final Duration LIFETIME = Duration.ofMinutes(30);

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", HOSTNAME})
    void theSdksUrlsWorkByPathAndByVirtualHost(String host) {
        try (S3Presigner presigner = Sdk.presigner(
                URI.create("http://" + host + ":" + SERVER.endpoint().getPort()))) {
            URL put = presigner
                    .presignPutObject(presign -> presign.signatureDuration(LIFETIME)
                            .putObjectRequest(request -> request.bucket(bucket).key("a b+é")))
                    .url();
            URL get = presigner
                    .presignGetObject(presign -> presign.signatureDuration(LIFETIME)
                            .getObjectRequest(request -> request.bucket(bucket)
                                    .key("a b+é")
                                    .responseContentDisposition("attachment; filename=\"a b\"")))
                    .url();
            assertThat(get.getHost()).isEqualTo(host.equals(HOSTNAME) ? bucket + "." + host : host);

            signed("PUT", put, "text").send().expect(200);
            RawResponse response = signed("GET", get, "").send().expect(200);
            assertThat(response.text()).isEqualTo("text");
            assertThat(response.header("Content-Disposition")).isEqualTo("attachment; filename=\"a b\"");
            signed("DELETE", put, "").send().expect(403, "SignatureDoesNotMatch");
        }
    }

    @Test
    void aUrlHoldsOnlyForItsLifetime() {
        RawRequest signedAnHourAgo = request("GET", "").signedBy(SigV4.root().shifted(Duration.ofHours(-1)));
        signedAnHourAgo.presign(7200).send().expect(200);
        signedAnHourAgo.presign(1800).send().expect(403, "AccessDenied");
        signedAnHourAgo
                .presign(1800)
                .changeHead("Expires=1800", "Expires=7200")
                .send()
                .expect(403, "SignatureDoesNotMatch");
        signedAnHourAgo.presign(604_801).send().expect(400, "AuthorizationQueryParametersError");
    }

    @Test
    void aPutCannotBeTurnedIntoACopy() {
        put("private", "text");
        request("PUT", "k")
                .presign(600)
                .plusHeader("x-amz-copy-source", bucket + "/private")
                .send()
                .expect(403, "AccessDenied");
    }

    @Test
    void metadataMayTravelInTheQuery() {
        request("PUT", "k?x-amz-meta-colour=red&x-id=PutObject")
                .body("text")
                .presign(600)
                .send()
                .expect(200);
        assertThat(get("k").header("x-amz-meta-colour")).isEqualTo("red");
    }

    /** Version 2 of the SDK for JavaScript repeats these headers in the query. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Content-Type=image%2Fpng",
                "Cache-Control=no-cache",
                "Content-MD5=HLJR7A1WjeapKbUgxK7Y0Q%3D%3D",
                "response-content-type=image%2Fpng"
            })
    void standardHeadersInTheQueryDoNotNameAnotherOperation(String parameter) {
        request("PUT", "k?" + parameter)
                .body("text")
                .presign(600)
                .plusHeader("content-type", "image/png")
                .send()
                .expect(200);
        assertThat(get("k").header("Content-Type")).isEqualTo("image/png");
    }

    private static RequestBytes signed(String method, URL url, String body) {
        return RequestBytes.of(SERVER.endpoint(), method, url.getAuthority(), url.getFile(), body);
    }
}
