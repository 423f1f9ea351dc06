package org.onefold.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.listen.Listener;
import org.onefold.server.listen.Transport;

class CrossSiteTest {
    @ParameterizedTest
    @CsvSource({"cross-site, 403", "same-site, 403", "same-origin, 200", "none, 200"})
    void anotherSiteCannotMakeABrowserChangeAnything(String site, int status) throws IOException, InterruptedException {
        var gate = new AdminGate(
                id -> Optional.of(new AccessKey(id, "the secret", "root", true, Map.of())), ScrapeToken.NONE, false);
        var port = new Listener(
                "admin", "127.0.0.1", 0, 8, config -> config.routes.post("/", gate::admit), Transport.only(null));
        try {
            HttpRequest request = HttpRequest.newBuilder(port.uri().resolve("/"))
                    .POST(HttpRequest.BodyPublishers.noBody())
                    .header(
                            "Authorization",
                            "Basic " + Base64.getEncoder().encodeToString("key:the secret".getBytes(UTF_8)))
                    .header("Sec-Fetch-Site", site)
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
