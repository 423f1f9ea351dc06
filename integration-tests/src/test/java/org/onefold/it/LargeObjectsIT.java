package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Thorough;
import org.onefold.it.rig.Threads;
import org.onefold.it.rig.Unchecked;
import software.amazon.awssdk.services.s3.S3Client;

/** The server has 256 MiB of heap throughout, and no other flag. */
class LargeObjectsIT {
    private static final long GIBIBYTE = 1L << 30;
    private static final String NEW_SEGMENTS = "onefold_segments_new_total";
    private static final String RECORD_BYTES = "onefold_catalog_written_bytes_total";
    private static final String PACK_BYTES = "onefold_pack_written_bytes_total";

    private ServerProcess server;
    private S3Client s3;

    @BeforeEach
    void start(@TempDir Path data) {
        server = ServerProcess.startUntuned(data);
        s3 = Sdk.sync(server.endpoint()).build();
        server.request("PUT", "/large").send().expect(200);
    }

    @AfterEach
    void stop() {
        s3.close();
        server.close();
        assertThat(server.process().errors()).isEmpty();
    }

    @Test
    void partsLargerThanTheHeapGoInAndOut() throws IOException {
        long sixth = Thorough.choose(GIBIBYTE / 16, GIBIBYTE);
        Generated content = Generated.repeating(11, 6 * sixth);
        long[] bounds = {0, 5 * sixth, content.length()};
        var upload = new RawUpload(server, "/large/k", Map.of());
        List<String> parts = Threads.runConcurrently(
                2,
                i -> RawUpload.named(
                        i + 1,
                        upload.part(i + 1)
                                .streamed(bounds[i + 1] - bounds[i])
                                .sign()
                                .send(content, bounds[i], bounds[i + 1])
                                .expect(200)
                                .header("ETag")));
        upload.complete(parts.toArray(String[]::new)).send().expect(200);

        content.verify(s3.getObject(get -> get.bucket("large").key("k")), 0);
        content.verify(s3.getObject(get -> get.bucket("large").key("k").range("bytes=-1000")), content.length() - 1000);
    }

    @Test
    void offsetsNeedNotFitIn32Bits() throws IOException {
        byte[] block = Generated.repeating(14, 0).block();
        server.request("PUT", "/large/block").body(block).send().expect(200);
        var upload = new RawUpload(server, "/large/k", Map.of());
        String[] parts = IntStream.rangeClosed(1, 257)
                .mapToObj(number -> RawUpload.named(
                        number,
                        upload.part(number)
                                .header("x-amz-copy-source", "large/block")
                                .send()
                                .expect(200)
                                .one("ETag")))
                .toArray(String[]::new);
        upload.complete(parts).send().expect(200);

        for (long end : List.of(2 * GIBIBYTE + 1000, 4 * GIBIBYTE + 1000, (long) parts.length * block.length)) {
            String range = "bytes=" + (end - 2000) + "-" + (end - 1);
            new Generated(block, end)
                    .verify(s3.getObject(get -> get.bucket("large").key("k").range(range)), end - 2000);
        }
    }

    @Test
    void sixtyFourUploadsAtOnceAllSucceed() {
        int length = 8 << 20;
        var content = new Generated(Generated.bytes(12, length), length);
        // Each upload rotates the block by a different amount, so the uploads differ but race to store the same
        // segments.
        Threads.runConcurrently(
                64,
                i -> server.request("PUT", "/large/" + i)
                        .streamed(length)
                        .sign()
                        .send(content, i * 100_003L, i * 100_003L + length)
                        .expect(200));
        Threads.runConcurrently(
                64,
                i -> Unchecked.get(() -> {
                    new Generated(content.block(), i * 100_003L + length)
                            .verify(s3.getObject(get -> get.bucket("large").key("" + i)), i * 100_003L);
                    return i;
                }));
    }

    @Test
    void aSecondCopyStoresOnlyASmallRecord() throws IOException {
        long length = Thorough.choose(GIBIBYTE / 4, GIBIBYTE);
        Generated content = Generated.repeating(13, length);
        Function<String, RawResponse> put = key ->
                server.request("PUT", "/large/" + key).streamed(length).sign().send(content, 0, length);
        put.apply("first").expect(200);
        assertThat(server.admin().metric(NEW_SEGMENTS)).isPositive();

        assertStoresOnlyARecord("PUT", () -> put.apply("second"));
        assertStoresOnlyARecord(
                "CopyObject", server.request("PUT", "/large/third").header("x-amz-copy-source", "large/second")::send);
        content.verify(s3.getObject(get -> get.bucket("large").key("third")), 0);
    }

    private void assertStoresOnlyARecord(String what, Supplier<RawResponse> write) {
        AdminClient admin = server.admin();
        long segments = admin.metric(NEW_SEGMENTS);
        long before = admin.metric(RECORD_BYTES) + admin.metric(PACK_BYTES);
        write.get().expect(200);
        long added = admin.metric(RECORD_BYTES) + admin.metric(PACK_BYTES) - before;
        System.out.printf("A second copy by %s added %d bytes%n", what, added);
        assertThat(admin.metric(NEW_SEGMENTS)).isEqualTo(segments);
        assertThat(added).isBetween(1L, 4095L);
    }
}
