package org.onefold.it.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.SigV4;

class ConsoleSafetyIT extends BrowserFixture {
    /** Each key, and how its last part is shown. */
    private static final Map<String, String> ODD_KEYS = Map.of(
            "<script>", "<script>",
            "<img src=x onerror=alert(1)>", "<img src=x onerror=alert(1)>",
            "<script>alert(1)</script>", "script>",
            " a+b %2F&amp;\"'#?=\\ ", " a+b %2F&amp;\"'#?=\\ ",
            "..//./..", "..",
            "line\nbreak\u202etxt.exe", "line\\u000abreak\\u202etxt.exe",
            "日本語/😀", "😀");

    @Test
    void keysWithMarkupAndOddCharactersStayTextAndLeadToTheirObjects() {
        AdminBucket.create(server, "odd");
        ODD_KEYS.keySet()
                .forEach(key -> server.request(
                                "PUT", "/odd/" + SigV4.escape(key).replace("/", "%2F"))
                        .body(key.getBytes(UTF_8))
                        .send()
                        .expect(200));
        tab = chromium.visit(server).signIn();
        ODD_KEYS.forEach((key, shown) -> {
            tab.open("buckets/odd", "odd");
            String[] parts = key.split("(?<=/)", -1);
            Arrays.stream(parts, 0, parts.length - 1).forEach(this::follow);
            follow(shown);
            tab.await("How it is stored");
            assertThat(tab.page.locator("h1").textContent()).isEqualTo(shown);
            assertThat(tab.page.locator("main :is(script, img)").count()).isZero();
            assertThat(tab.download()).asString(UTF_8).isEqualTo(key);
        });
    }

    private void follow(String name) {
        tab.page.waitForCondition(() -> tab.names().contains(name));
        tab.page.locator("td:first-child .name").nth(tab.names().indexOf(name)).click();
    }

    @Test
    void aStoredPageIsSavedByTheConsoleAndCannotUseItsSessionFromTheS3Port() {
        String html = """
            <script>
              fetch('%s', {method: 'POST', mode: 'no-cors', credentials: 'include', body: '{"name": "by-the-page"}'})
                .finally(() => document.body.append(`it ran, and found ${localStorage.length + document.cookie.length} secrets`));
            </script><body>""".formatted(server.adminEndpoint().resolve("/api/v1/buckets"));
        AdminBucket.create(server, "site");
        server.request("PUT", "/site/index.html")
                .header("content-type", "text/html")
                .header("x-amz-acl", "public-read")
                .body(html.getBytes(UTF_8))
                .send()
                .expect(200);
        tab = chromium.visit(server).signIn();
        tab.open("buckets/site", "site");

        Page other = tab.page.context().newPage();
        other.navigate(tab.page.url());
        assertThatThrownBy(() -> other.evaluate("document.body.innerHTML = '<b>'"))
                .as("text that would become markup")
                .hasMessageContaining("TrustedHTML");
        // As if its address were pasted, so that the link's download attribute plays no part.
        String address = tab.link("Download").evaluate("link => link.href").toString();
        assertThat(other.waitForDownload(() -> other.evaluate("address => { location.href = address }", address))
                        .suggestedFilename())
                .isEqualTo("index.html");

        other.navigate(server.endpoint().resolve("/site/index.html").toString());
        assertThat(other.getByText("it ran").textContent()).contains("found 0 secrets");
        assertThat(server.admin().get("/api/v1/buckets/by-the-page").statusCode())
                .isEqualTo(404);
    }

    @Test
    void aSessionOutlastsAReloadButNotItsKeyOrSigningOut() {
        assertThat(Keys.post(
                                server,
                                "{\"name\": \"ops\", \"accessKey\": \"ops\", \"secretKey\": \"the secret\", \"admin\": true}")
                        .statusCode())
                .isEqualTo(201);
        tab = chromium.visit(server);
        tab.signIn("ops", "another secret");
        assertThat(tab.page.getByRole(AriaRole.ALERT).textContent()).contains("not an admin key");
        tab.signIn("ops", "the secret");
        tab.awaitPage("Overview");
        tab.page.reload();
        tab.open("keys", "Keys");
        tab.button("Delete ops").click();
        tab.confirm("Delete");
        tab.await("Your session has ended");

        tab.signIn(Jar.ACCESS_KEY, Jar.SECRET_KEY);
        tab.button("Sign out").click();
        tab.button("Sign in").waitFor();
        assertThat(tab.page.context().cookies()).isEmpty();
    }
}
