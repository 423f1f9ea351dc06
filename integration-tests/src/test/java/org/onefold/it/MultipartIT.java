package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.RequestBytes;

class MultipartIT extends SharedServer {
    private static final byte[] FIRST = Generated.bytes(4, MIN_PART_BYTES);
    private static final byte[] SECOND = Generated.bytes(5, MIN_PART_BYTES + 1);
    private static final byte[] LAST = Generated.bytes(6, 100);

    private final RawUpload upload = startUpload("k");

    @Test
    void theLastUploadOfAPartCountsAndGapsAreLegal() {
        String replaced = upload.put(2, FIRST);
        String[] parts = {upload.put(1, FIRST), upload.put(2, SECOND), upload.put(7, LAST)};
        upload.put(9, LAST);
        assertThat(S3
                        .listPartsPaginator(list -> list.bucket(bucket)
                                .key("k")
                                .uploadId(upload.id())
                                .maxParts(1))
                        .parts()
                        .stream()
                        .map(part -> part.partNumber()))
                .containsExactly(1, 2, 7, 9);
        upload.complete(parts[0], replaced, parts[2]).send().expect(400, "InvalidPart");

        String etag = upload.complete(parts).send().one("ETag");
        assertThat(get("k").body()).isEqualTo(Hashes.join(List.of(FIRST, SECOND, LAST)));
        assertThat(List.of(
                        etag, get("k").header("ETag"), request("GET", "").send().one("ETag")))
                .containsOnly(Hashes.multipartEtag(List.of(FIRST, SECOND, LAST)));
    }

    @Test
    void aRepeatedCompleteSucceedsButAnotherOneDoesNot() {
        String first = upload.put(1, FIRST);
        RawRequest complete = upload.complete(first, upload.put(2, LAST));
        String etag = complete.send().one("ETag");
        assertThat(complete.send().one("ETag")).isEqualTo(etag);
        upload.complete(first).send().expect(404, "NoSuchUpload");
        assertThat(request("GET", "?uploads").send().all("UploadId")).isEmpty();
    }

    @Test
    void aPartThatArrivesAfterCompleteChangesNothing() {
        String part = upload.put(1, LAST);
        RequestBytes late =
                upload.part(1).header("expect", "100-continue").body("late").sign();
        try (RawConnection connection = SERVER.connect()) {
            connection.write(late.head()).read().expect(100);
            upload.complete(part).send().expect(200);
            connection.write(late.body()).read().expect(404, "NoSuchUpload");
        }
        assertThat(get("k").body()).isEqualTo(LAST);
    }

    @Test
    void aReadByPartNumberGivesExactlyThatPart() {
        upload.complete(upload.put(1, FIRST), upload.put(2, SECOND), upload.put(3, LAST))
                .send()
                .expect(200);
        RawResponse second = request("GET", "k?partNumber=2").send().expect(206);
        assertThat(second.body()).isEqualTo(SECOND);
        assertThat(second.header("x-amz-mp-parts-count")).isEqualTo("3");
        assertThat(second.header("Content-Range")).isEqualTo("bytes 5242880-10485760/10485861");
        request("GET", "k?partNumber=4").send().expect(416, "InvalidPartNumber");
        put("whole", LAST);
        assertThat(request("GET", "whole?partNumber=1").send().body()).isEqualTo(LAST);
    }

    @Test
    void aRefusedCompleteLeavesTheUploadAsItWas() {
        put("k", "old");
        String first = upload.put(1, LAST);
        String second = upload.put(2, LAST);
        upload.complete(first, second).send().expect(400, "EntityTooSmall");
        upload.complete(second, first).send().expect(400, "InvalidPartOrder");
        upload.complete(RawUpload.named(3, Hashes.etag(LAST))).send().expect(400, "InvalidPart");
        upload.complete().send().expect(400, "MalformedXML");
        upload.complete(first).header("if-none-match", "*").send().expect(412, "PreconditionFailed");
        upload.complete(first).header("x-amz-mp-object-size", 1).send().expect(400, "InvalidRequest");
        assertThat(get("k").text()).isEqualTo("old");
        upload.complete(first).send().expect(200);
        assertThat(get("k").body()).isEqualTo(LAST);
    }

    @Test
    void anAbortedUploadIsGone() {
        String part = upload.put(10_000, LAST);
        upload.part(10_001).send().expect(400, "InvalidArgument");
        upload.request("DELETE").send().expect(204);
        upload.complete(part).send().expect(404, "NoSuchUpload");
        upload.request("GET").send().expect(404, "NoSuchUpload");
    }
}
