package org.onefold.it.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.IsolatedBucket;
import org.onefold.it.rig.RawForm;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.SigV4;

/** The parts of unfinished uploads count towards a quota, whichever way other data arrives. */
class QuotaIT {
    private final IsolatedBucket bucket = IsolatedBucket.create();
    private RawUpload upload;
    private String part;

    @BeforeEach
    void fillTheQuotaWithAPart() {
        bucket.set("\"quotaBytes\":1000");
        bucket.put("small", new byte[10]);
        upload = new RawUpload(IsolatedBucket.SERVER, "/" + bucket.name() + "/parts", Map.of());
        part = upload.put(1, new byte[990]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"put", "copy", "form", "part", "part copy", "console", "push", "mirror"})
    void unfinishedPartsUseTheQuotaUntilTheyAreAborted(String path) throws IOException {
        assertThat(write(path)).contains("quota is 1000 bytes");
        assertThat(bucket.keys()).containsExactly("small");

        upload.request("DELETE").send().expect(204);

        assertThat(write(path)).doesNotContain("quota", "Error");
    }

    @Test
    void whatAddsNoBytesStillWorks() {
        bucket.put("small", new byte[10]);
        upload.put(1, new byte[990]);
        upload.complete(part).send().expect(200);

        assertThat(bucket.keys()).containsExactly("parts", "small");
    }

    @Test
    void aClonesQuotaExcludesTheSourcesUnfinishedParts() {
        var clone = new IsolatedBucket(IsolatedBucket.SERVER, bucket.name() + "-clone");
        IsolatedBucket.SERVER
                .admin()
                .sendJson(
                        "POST", "/api/v1/buckets/" + bucket.name() + "/clones", "{\"name\":\"" + clone.name() + "\"}");

        clone.put("rest", new byte[990]);
        clone.request("PUT", "more").body("x").send().expect(403, "QuotaExceeded");
    }

    /** Writes a few bytes, and returns the response's text. */
    private String write(String path) throws IOException {
        String source = bucket.name() + "/small";
        return switch (path) {
            case "put" -> bucket.request("PUT", "k").body("x").send().text();
            case "copy" ->
                bucket.request("PUT", "k")
                        .header("x-amz-copy-source", source)
                        .send()
                        .text();
            case "form" ->
                RawForm.post(
                                IsolatedBucket.SERVER,
                                bucket.name(),
                                RawForm.signed(SigV4.root(), bucket.name(), ""),
                                "k",
                                "x")
                        .text();
            case "part" -> otherPart().body("x").send().text();
            case "part copy" ->
                otherPart().header("x-amz-copy-source", source).send().text();
            case "console" ->
                IsolatedBucket.SERVER
                        .admin()
                        .send("PUT", "/api/v1/buckets/" + bucket.name() + "/object/content?key=k", new byte[1])
                        .body();
            case "push" ->
                bucket.push(Files.write(Scratch.directory().resolve("k"), new byte[1]), "")
                        .run()
                        .errors();
            default -> {
                IsolatedBucket origin = IsolatedBucket.create();
                origin.versioning("Enabled");
                origin.put("k", new byte[1]);
                yield bucket.command(
                                "mirror",
                                "s3://" + origin.name(),
                                IsolatedBucket.SERVER.endpoint() + "/" + bucket.name())
                        .run()
                        .errors();
            }
        };
    }

    private RawRequest otherPart() {
        return new RawUpload(IsolatedBucket.SERVER, "/" + bucket.name() + "/other", Map.of()).part(1);
    }
}
