package org.onefold.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.auth.AccessKeys;
import org.onefold.server.listen.HttpListener;
import org.onefold.server.listen.PortLimits;
import org.onefold.server.listen.TlsMode;
import org.onefold.server.session.LoginRateLimiter;
import org.onefold.server.session.SessionStore;

class CrossSiteTest {
    @ParameterizedTest
    @CsvSource({
        "Sec-Fetch-Site, cross-site, 403",
        "Sec-Fetch-Site, same-site, 403",
        "Sec-Fetch-Site, same-origin, 200",
        "Sec-Fetch-Site, none, 200",
        "Origin, http://other.test, 403",
        "Origin, http://127.0.0.1:1, 403",
        "Origin, null, 403",
        "Origin, OWN, 200"
    })
    void anotherSiteCannotMakeABrowserChangeAnything(String header, String value, int status)
            throws IOException, InterruptedException {
        AccessKeys keys = AccessKeys.only(new AccessKey("key", "the secret", "root", true, Map.of()));
        Clock clock = Clock.systemUTC();
        var authenticator = new AdminAuthenticator(
                keys, ScrapeToken.NONE, new SessionStore(keys, clock), new LoginRateLimiter(clock), false);
        var port = new HttpListener(
                "admin",
                "127.0.0.1",
                0,
                PortLimits.forControl(8, 1024),
                config -> config.routes.post("/", authenticator::authenticate),
                TlsMode.only(null));
        try {
            HttpRequest request = HttpRequest.newBuilder(port.uri().resolve("/"))
                    .POST(HttpRequest.BodyPublishers.noBody())
                    .header(
                            "Authorization",
                            "Basic " + Base64.getEncoder().encodeToString("key:the secret".getBytes(UTF_8)))
                    .header(header, value.replace("OWN", port.uri().toString()))
                    .build();

            assertThat(HttpClient.newHttpClient()
                            .send(request, HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(status);
        } finally {
            port.stop(Duration.ZERO);
        }
    }
}
