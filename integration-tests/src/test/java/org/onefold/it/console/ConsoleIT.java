package org.onefold.it.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.SigV4;

class ConsoleIT extends BrowserFixture {
    private static final byte[] MONDAY = Generated.bytes(1, 2 << 20);
    private static final byte[] TUESDAY = Hashes.join(List.of("a new header".getBytes(UTF_8), MONDAY));

    @Test
    void aNewStoreShowsItsSavingAndKeepsItsHistoryAndItsDamageOverARestart() throws IOException {
        Path data = Scratch.directory();
        try (ServerProcess first = ServerProcess.start(data)) {
            tab = chromium.visit(first).signIn();
            tab.await("S3=" + first.endpoint());
            uploadTwice();
            makeAKey(first);
            tab.open("jobs", "Jobs");
            tab.button("Dry run reclaim").click();
            tab.await("Would free 0");
            tab.button("Run scrub").click();
            tab.await("all sound");

            try (var pack = new RandomAccessFile(
                    Scratch.files(data.resolve("packs")).get(0).toFile(), "rw")) {
                pack.seek(MONDAY.length / 2);
                pack.writeUTF("not what was stored");
            }
            tab.button("Run scrub").click();
            tab.await("and found damage");
            first.process().terminate();
            first.process().await();
        }
        tab.close();
        try (ServerProcess second = ServerProcess.start(data)) {
            JsonNode history = second.admin().json("/api/v1/history");
            JsonNode lastKept = history.get(history.size() - 2);
            assertThat(lastKept.get("logicalBytes").asLong()).isEqualTo(MONDAY.length + TUESDAY.length);
            assertThat(lastKept.get("sentBytes").asLong()).isGreaterThanOrEqualTo(TUESDAY.length);
            tab = chromium.visit(second).signIn();
            tab.awaitFigure("Total ratio", "2.00×");
            assertThat(tab.page.getByRole(AriaRole.ALERT).textContent())
                    .contains("2 damaged objects", "backups/monday", "backups/tuesday");
            tab.field("Uploaded and stored bytes over time").press("ArrowRight");
            tab.await("Ratio 2.00×");
        }
    }

    private void uploadTwice() {
        tab.link("make a bucket").click();
        tab.button("New bucket").click();
        tab.field("Name").fill("backups");
        tab.confirm("Create");
        tab.awaitPage("backups");
        tab.upload("monday", MONDAY);
        tab.await("backups saves little: its objects look compressed or encrypted.");
        tab.awaitFigure("Total ratio", "1.00×");
        tab.upload("tuesday", TUESDAY);
        tab.await("in 2 objects");
        tab.awaitFigure("Total ratio", "2.00×");

        tab.link("tuesday").click();
        assertThat(tab.page.locator(".shares li:has(.repeated)").textContent()).containsPattern("[89]\\d\\.\\d%");
        assertThat(tab.download()).isEqualTo(TUESDAY);
    }

    private void makeAKey(ServerProcess store) {
        tab.open("keys", "Keys");
        tab.button("New key").click();
        tab.field("Name").fill("laptop");
        tab.button("Grant a bucket").click();
        tab.field("Bucket").fill("backups");
        tab.confirm("Create");
        String secret = tab.field("Secret key").textContent();
        SigV4 key = SigV4.root().withKey(tab.field("Access key").textContent(), secret);
        Keys.send(store.request("HEAD", "/backups/monday"), key).expect(200);
        Keys.send(store.request("DELETE", "/backups/monday"), key).expect(403);
        tab.confirm("Done");
        tab.await("backups: read");
        assertThat(tab.page.content()).doesNotContain(secret);
    }

    @Test
    void settingsApplyAndAnUploadOverTheQuotaSaysSo() {
        AdminBucket.create(server, "limited").put("small", new byte[1]);
        tab = chromium.visit(server).signIn();
        tab.open("buckets/limited", "limited");
        tab.button("Settings").click();
        tab.field("Quota").fill("1");
        tab.field("Unit").selectOption("MiB");
        tab.confirm("Save");
        // More than the sockets hold, so that the refusal comes while the browser is still sending.
        tab.upload("large", new byte[64 << 20]);
        assertThat(tab.page.getByRole(AriaRole.ALERT).textContent()).contains("quota is 1048576 bytes");
        tab.upload("empty", new byte[0]);
        awaitNames(List.of("empty", "small"));

        tab.button("Clone").click();
        tab.field("Name of the clone").fill("limited-clone");
        tab.confirm("Clone");
        tab.awaitPage("limited-clone");
        assertThat(tab.names()).containsExactly("empty", "small");
    }

    @Test
    void itWarnsBeforeAVersionIsLostAndOnlyThen() {
        AdminBucket bucket = AdminBucket.create(server, "suspended");
        bucket.put("file", "the null version".getBytes(UTF_8));
        bucket.setVersioning("Enabled");
        tab = chromium.visit(server).signIn();
        tab.open("buckets/suspended?versions=true", "suspended");
        tab.upload("file", new byte[1]);
        awaitNames(List.of("file", "file"));

        // From now on a write or a delete takes the place of the null version, though that is not the latest.
        bucket.setVersioning("Suspended");
        tab.open("buckets/suspended/object?key=file", "file");
        tab.button("Delete").click();
        assertThat(tab.page.getByRole(AriaRole.DIALOG).textContent()).contains("is lost for good");
        tab.confirm("Cancel");
        bucket.setVersioning("Enabled");
        server.request("DELETE", "/suspended/file").send().expect(204);
        bucket.setVersioning("Suspended");
        tab.open("buckets/suspended?versions=true", "suspended");
        tab.upload("file", new byte[2]);
        tab.confirm("Cancel");
        assertThat(server.request("GET", "/suspended/file?versionId=null")
                        .send()
                        .body())
                .asString(UTF_8)
                .isEqualTo("the null version");
    }

    @Test
    void theKeyboardPagesAndSortsAndBackReturnsToThePlace() {
        AdminBucket bucket = AdminBucket.create(server, "paged-many");
        AdminBucket.create(server, "paged-few");
        List<String> keys = IntStream.range(100, 152).mapToObj(String::valueOf).toList();
        keys.forEach(key -> bucket.put(key, new byte[1]));
        tab = chromium.visit(server).signIn();

        tab.open("buckets", "Buckets");
        tab.page.keyboard().press("Tab");
        tab.page.keyboard().press("Tab");
        tab.page.keyboard().type("paged");
        assertThat(tab.names()).containsExactly("paged-few", "paged-many");
        List.of("Tab", "Tab", "Enter").forEach(tab.page.keyboard()::press);
        assertThat(tab.names()).containsExactly("paged-many", "paged-few");
        assertThat(tab.page.locator(":focus").textContent()).isEqualTo("Objects");

        tab.link("paged-many").press("Enter");
        awaitNames(keys.subList(0, 50));
        tab.button("Next").press("Enter");
        awaitNames(keys.subList(50, 52));
        tab.link("151").press("Enter");
        tab.awaitPage("151");
        tab.page.goBack();
        tab.awaitPage("paged-many");
        assertThat(tab.names()).containsExactly("150", "151");
        tab.page.goBack();
        tab.awaitPage("Buckets");
        assertThat(tab.names()).containsExactly("paged-many", "paged-few");

        tab.open("buckets/paged-many", "paged-many");
        tab.field("Name starts with").fill("12");
        tab.page.keyboard().press("Enter");
        awaitNames(keys.subList(20, 30));
        tab.page.keyboard().type("3\n");
        awaitNames(List.of("123"));
    }

    @Test
    void noPageIsWiderThanAPhoneAndTheThemeFollowsTheSystem() {
        String name = "n".repeat(63);
        String key = "k".repeat(300);
        AdminBucket.create(server, name).put(key, MONDAY);
        tab = chromium.visit(server).signIn();
        tab.page.setViewportSize(320, 640);
        Map.of(
                        "",
                        "Overview",
                        "buckets",
                        "Buckets",
                        "keys",
                        "Keys",
                        "jobs",
                        "Jobs",
                        "buckets/" + name,
                        name,
                        "buckets/" + name + "/object?key=" + key,
                        key)
                .forEach((address, title) -> {
                    tab.open(address, title);
                    assertThat(tab.page.evaluate("document.documentElement.scrollWidth"))
                            .as(title)
                            .isEqualTo(320);
                });
        String text = "getComputedStyle(document.body).color";
        Object light = tab.page.evaluate(text);
        tab.page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        assertThat(tab.page.evaluate(text)).isNotEqualTo(light);
    }
}
