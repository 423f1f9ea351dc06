package org.onefold.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.server.Server;
import org.onefold.server.cli.LocalServer;

class SignInTest {
    private static final String TOKEN = "X-Onefold-Token";
    private static final String KEYS = "/api/v1/keys";

    private final HttpClient http = HttpClient.newHttpClient();
    private Server server;
    private String cookie;
    private String token;

    @BeforeEach
    void start(@TempDir Path dataDirectory) throws Exception {
        server = LocalServer.start(dataDirectory);
        HttpResponse<String> opened = signIn(LocalServer.KEY.id(), LocalServer.KEY.secret());
        cookie = header(opened, "Set-Cookie").split(";", 2)[0];
        token = new ObjectMapper().readTree(opened.body()).get("token").asText();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void theCookieIsHiddenFromScriptsAndOtherSitesAndIsSecureBehindAProxyWithTls() throws Exception {
        assertThat(header(signIn(LocalServer.KEY.id(), LocalServer.KEY.secret()), "Set-Cookie"))
                .endsWith("; HttpOnly; SameSite=Strict");
        assertThat(header(
                        signIn(
                                LocalServer.KEY.id(),
                                LocalServer.KEY.secret(),
                                "Origin",
                                "https://store.test",
                                "Sec-Fetch-Site",
                                "same-origin"),
                        "Set-Cookie"))
                .endsWith("; Secure");
    }

    @Test
    void aRequestNeedsTheSessionsCookieAndTokenAndTheConsolesOrigin() throws Exception {
        assertThat(signedIn("GET", KEYS, "").statusCode()).isEqualTo(200);
        assertThat(send("GET", KEYS, "", "Cookie", cookie).statusCode()).isEqualTo(401);
        assertThat(send("GET", KEYS + "?token=" + token, "", "Cookie", cookie).statusCode())
                .isEqualTo(401);
        HttpResponse<String> tokenAlone = send("GET", KEYS, "", TOKEN, token);
        assertThat(tokenAlone.statusCode()).isEqualTo(401);
        assertThat(header(tokenAlone, "WWW-Authenticate"))
                .as("what would open the browser's own dialog")
                .isEmpty();
        assertThat(send(
                                "POST",
                                KEYS,
                                "{\"name\": \"a\"}",
                                "Cookie",
                                cookie,
                                TOKEN,
                                token,
                                "Sec-Fetch-Site",
                                "same-site")
                        .statusCode())
                .isEqualTo(403);
        assertThat(signIn(LocalServer.KEY.id(), LocalServer.KEY.secret(), "Sec-Fetch-Site", "cross-site")
                        .statusCode())
                .isEqualTo(403);

        assertThat(signedIn("DELETE", SessionRoutes.PATH, "").statusCode()).isEqualTo(204);
        assertThat(signedIn("GET", KEYS, "").statusCode()).isEqualTo(401);
    }

    @Test
    void onlyAnAdminKeySignsIn() throws Exception {
        assertThat(signedIn("POST", KEYS, "{\"name\": \"a\", \"accessKey\": \"plain\", \"secretKey\": \"its secret\"}")
                        .statusCode())
                .isEqualTo(201);
        assertThat(signIn("plain", "its secret").statusCode()).isEqualTo(401);
    }

    @Test
    void signInAndBasicAuthAreRateLimitedButAnOpenSessionIsNot() throws Exception {
        int guesses = 0;
        while (guesses < 100 && signIn("admin", "guess " + guesses).statusCode() == 401) {
            guesses++;
        }
        assertThat(guesses).isBetween(10, 99);
        HttpResponse<String> braked;
        do {
            braked = send(
                    "GET",
                    KEYS,
                    "",
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString(("admin:" + guesses++).getBytes(UTF_8)));
        } while (braked.statusCode() == 401 && guesses < 100);
        assertThat(braked.statusCode()).isEqualTo(429);
        assertThat(header(braked, "Retry-After")).matches("10|[1-9]");
        assertThat(signedIn("GET", KEYS, "").statusCode()).isEqualTo(200);
    }

    @Test
    void withoutAKeyOnlyTheConsolesOwnFilesAreServed() throws Exception {
        assertThat(header(send("GET", "/", ""), "Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        String tag = header(send("GET", "/console/main.js", ""), "ETag");
        assertThat(send("GET", "/console/main.js", "", "If-None-Match", tag).statusCode())
                .isEqualTo(304);
        for (String path : List.of("../api/v1/keys", "../logback.xml", "%2e%2e/logback.xml", "pages/", "missing.js")) {
            assertThat(send("GET", "/console/" + path, "").statusCode())
                    .as(path)
                    .isIn(400, 404);
        }
    }

    @Test
    void aDownloadCanNeitherRunNorBeShownByAnotherSite() throws Exception {
        String content = "/api/v1/buckets/site/object/content?key=a%22%0D%0A.html";
        signedIn("POST", "/api/v1/buckets", "{\"name\": \"site\"}");
        send("PUT", content, "<script>", "Cookie", cookie, TOKEN, token, "Content-Type", "text/html");
        HttpResponse<String> download = send("GET", content + "&token=" + token, "", "Cookie", cookie);
        assertThat(download.body()).isEqualTo("<script>");
        assertThat(header(download, "Content-Type")).isEqualTo("application/octet-stream");
        assertThat(header(download, "Content-Disposition")).isEqualTo("attachment; filename*=UTF-8''a%22%0D%0A.html");
        assertThat(header(download, "Content-Security-Policy")).startsWith("sandbox;");
        assertThat(header(download, "X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(header(download, "Cross-Origin-Resource-Policy")).isEqualTo("same-origin");
    }

    private HttpResponse<String> signIn(String id, String secret, String... headers) throws Exception {
        return send(
                "POST",
                SessionRoutes.PATH,
                "{\"accessKey\": \"%s\", \"secretKey\": \"%s\"}".formatted(id, secret),
                headers);
    }

    private HttpResponse<String> signedIn(String method, String target, String body) throws Exception {
        return send(method, target, body, "Cookie", cookie, TOKEN, token);
    }

    private HttpResponse<String> send(String method, String target, String body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(server.admin().uri() + target))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        return http.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private static String header(HttpResponse<String> response, String name) {
        return response.headers().firstValue(name).orElse("");
    }
}
