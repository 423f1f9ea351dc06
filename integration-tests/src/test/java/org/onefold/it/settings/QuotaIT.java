package org.onefold.it.settings;

import org.onefold.it.rig.IsolatedBucket;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.RawForm;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.SigV4;

/** The parts of unfinished uploads count towards a quota, whichever way other data arrives. */
class QuotaIT {
    private final IsolatedBucket site = IsolatedBucket.create();
    private RawUpload upload;
    private String part;

    @BeforeEach
    void fillTheQuotaWithAPart() {
        site.set("\"quotaBytes\":1000");
        site.put("small", new byte[10]);
        upload = new RawUpload(IsolatedBucket.SERVER, "/" + site.name() + "/parts", Map.of());
        part = upload.put(1, new byte[990]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"put", "copy", "form", "part", "part copy", "console", "push", "mirror"})
    void unfinishedPartsLeaveNoRoomUntilTheyAreAborted(String path) throws IOException {
        assertThat(write(path)).contains("quota is 1000 bytes");
        assertThat(site.keys()).containsExactly("small");

        upload.request("DELETE").send().expect(204);

        assertThat(write(path)).doesNotContain("quota", "Error");
    }

    @Test
    void whatAddsNoBytesStillWorks() {
        site.put("small", new byte[10]);
        upload.put(1, new byte[990]);
        upload.complete(part).send().expect(200);

        assertThat(site.keys()).containsExactly("parts", "small");
    }

    @Test
    void aCloneHasRoomForThePartsThatItDoesNotGet() {
        var clone = new IsolatedBucket(IsolatedBucket.SERVER, site.name() + "-clone");
        IsolatedBucket.SERVER
                .admin()
                .sendJson("POST", "/api/v1/buckets/" + site.name() + "/clones", "{\"name\":\"" + clone.name() + "\"}");

        clone.put("rest", new byte[990]);
        clone.request("PUT", "more").body("x").send().expect(403, "QuotaExceeded");
    }

    /** Writes a few bytes, and returns the answer's text. */
    private String write(String path) throws IOException {
        String source = site.name() + "/small";
        return switch (path) {
            case "put" -> site.request("PUT", "k").body("x").send().text();
            case "copy" ->
                site.request("PUT", "k")
                        .header("x-amz-copy-source", source)
                        .send()
                        .text();
            case "form" ->
                RawForm.post(
                                IsolatedBucket.SERVER,
                                site.name(),
                                RawForm.signed(SigV4.root(), site.name(), ""),
                                "k",
                                "x")
                        .text();
            case "part" -> otherPart().body("x").send().text();
            case "part copy" ->
                otherPart().header("x-amz-copy-source", source).send().text();
            case "console" ->
                IsolatedBucket.SERVER
                        .admin()
                        .send("PUT", "/api/v1/buckets/" + site.name() + "/object/content?key=k", new byte[1])
                        .body();
            case "push" ->
                site.push(Files.write(Scratch.directory().resolve("k"), new byte[1]), "")
                        .run()
                        .errors();
            default -> {
                IsolatedBucket origin = IsolatedBucket.create();
                origin.versioning("Enabled");
                origin.put("k", new byte[1]);
                yield site.command(
                                "mirror", "s3://" + origin.name(), IsolatedBucket.SERVER.endpoint() + "/" + site.name())
                        .run()
                        .errors();
            }
        };
    }

    private RawRequest otherPart() {
        return new RawUpload(IsolatedBucket.SERVER, "/" + site.name() + "/other", Map.of()).part(1);
    }
}
