package org.onefold.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.SigV4;

class ServerSideEncryptionIT extends SharedServer {
    private static final String SSE = "x-amz-server-side-encryption";
    private static final String CRC32 = "x-amz-checksum-crc32";
    private static final Map<String, String> KEY = key("x-amz-", 1);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 32_767, 32_768, 32_769, 65_536, 200_000})
    void onlyTheRightKeyReadsAnObject(int length) {
        byte[] bytes = new byte[length];
        String checksum = Sdk.checksum("CRC32", bytes);
        assertThat(with(KEY, request("PUT", "k"))
                        .header(CRC32, checksum)
                        .body(bytes)
                        .send()
                        .expect(200)
                        .header("ETag"))
                .isNotEqualTo(Hashes.etag(bytes));
        RawResponse read = with(KEY, request("GET", "k"))
                .header("x-amz-checksum-mode", "ENABLED")
                .send()
                .expect(200);
        assertThat(read.body()).isEqualTo(bytes);
        assertThat(read.header(CRC32)).isEqualTo(checksum);
        request("GET", "k").send().expect(400, "InvalidRequest");
        with(key("x-amz-", 2), request("GET", "k")).send().expect(400, "InvalidRequest");
        request("PUT", "copy").header("x-amz-copy-source", bucket + "/k").send().expect(400, "InvalidRequest");

        with(KEY, request("PUT", "again")).body(bytes).send().expect(200);
        assertThat(SERVER.admin()
                        .json("/api/v1/buckets/" + bucket)
                        .get("storedBytes")
                        .asLong())
                .as("zeros that neither shrink nor repeat")
                .isGreaterThan(2L * length);
    }

    @Test
    void partsAreReadInAnyRangeAndCopiedUnderAnotherKey() {
        List<byte[]> parts = List.of(Generated.bytes(81, MIN_PART_BYTES + 1), Generated.bytes(82, 70_000));
        byte[] whole = Hashes.join(parts);
        Map<String, String> creation = new HashMap<>(KEY);
        creation.putAll(Map.of("x-amz-checksum-algorithm", "CRC32", "x-amz-checksum-type", "FULL_OBJECT"));
        var upload = new RawUpload(SERVER, "/" + bucket + "/k", creation);
        upload.part(2).body("no key").send().expect(400, "InvalidRequest");
        String[] named = IntStream.range(0, 2)
                .mapToObj(i -> RawUpload.named(
                        2 + 5 * i,
                        with(KEY, upload.part(2 + 5 * i))
                                .body(parts.get(i))
                                .send()
                                .expect(200)
                                .header("ETag")))
                .toArray(String[]::new);
        assertThat(with(KEY, upload.complete(named)).send().expect(200).one("ChecksumCRC32"))
                .isEqualTo(Sdk.checksum("CRC32", whole));

        for (int from : new int[] {0, 32_767, MIN_PART_BYTES - 5, MIN_PART_BYTES + 1, whole.length - 40_000}) {
            assertThat(with(KEY, request("GET", "k"))
                            .header("range", "bytes=" + from + "-" + (from + 39_999))
                            .send()
                            .expect(206)
                            .body())
                    .isEqualTo(Arrays.copyOfRange(whole, from, from + 40_000));
        }
        assertThat(with(KEY, request("GET", "k?partNumber=2"))
                        .header("x-amz-checksum-mode", "ENABLED")
                        .send()
                        .header(CRC32))
                .isEqualTo(Sdk.checksum("CRC32", parts.get(1)));

        RawRequest copy =
                with(key("x-amz-copy-source-", 1), request("PUT", "k")).header("x-amz-copy-source", bucket + "/k");
        with(key("x-amz-", 2), copy).send().expect(200);
        assertThat(with(key("x-amz-", 2), request("GET", "k")).send().body()).isEqualTo(whole);
        with(KEY, request("GET", "k")).send().expect(400);
    }

    @Test
    void theStoresOwnEncryptionIsPromisedOnlyWithAKeyFile() throws IOException {
        assertThat(request("PUT", "k")
                        .header(SSE, "AES256")
                        .send()
                        .expect(400, "InvalidRequest")
                        .text())
                .contains("--key-file");
        Path keyFile = Files.write(Scratch.directory().resolve("key"), Generated.bytes(83, 32));
        Path data = Scratch.directory();
        try (ServerProcess server = ServerProcess.start(data, "--key-file", keyFile)) {
            SigV4 key = Keys.create(server, "");
            Keys.send(server.request("GET", "/"), key).expect(200);
            var catalog = new StringBuilder();
            for (Path file : Scratch.files(data.resolve("lmdb"))) {
                catalog.append(Files.readString(file, ISO_8859_1));
            }
            assertThat(catalog).contains(key.keyId()).doesNotContain(key.secret());

            server.request("PUT", "/sealed").send().expect(200);
            server.request("PUT", "/sealed?encryption").body("""
                    <ServerSideEncryptionConfiguration><Rule><ApplyServerSideEncryptionByDefault><SSEAlgorithm>AES256</SSEAlgorithm>
                    </ApplyServerSideEncryptionByDefault></Rule></ServerSideEncryptionConfiguration>""").send().expect(200);
            server.request("PUT", "/sealed/k").body("text").send().expect(200);
            assertThat(server.request("GET", "/sealed/k").send().header(SSE)).isEqualTo("AES256");
        }
    }

    private static Map<String, String> key(String prefix, int seed) {
        byte[] key = Generated.bytes(seed, 32);
        String start = prefix + "server-side-encryption-customer-";
        return Map.of(
                start + "algorithm",
                "AES256",
                start + "key",
                Base64.getEncoder().encodeToString(key),
                start + "key-md5",
                Sdk.checksum("MD5", key));
    }

    private static RawRequest with(Map<String, String> headers, RawRequest request) {
        headers.forEach(request::header);
        return request;
    }
}
