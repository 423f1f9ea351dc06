package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.Sdk;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.ChecksumAlgorithm;
import software.amazon.awssdk.services.s3.model.ChecksumMode;

/** Every expected value comes from the SDK's own implementation. */
class ChecksumsIT extends SharedServer {
    private static final List<byte[]> PARTS = List.of(Generated.bytes(7, MIN_PART_BYTES + 3), Generated.bytes(8, 1001));

    static Stream<String> algorithms() {
        return ChecksumAlgorithm.knownValues().stream().map(ChecksumAlgorithm::toString);
    }

    static Stream<Arguments> schemes() {
        return Stream.concat(
                algorithms().filter(name -> !name.equals("CRC64NVME")).map(name -> Arguments.of(name, "COMPOSITE")),
                algorithms().filter(name -> name.startsWith("CRC")).map(name -> Arguments.of(name, "FULL_OBJECT")));
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void aChecksumIsVerifiedKeptAndReturned(String algorithm) {
        for (int length : new int[] {0, 3, 17, 200, 300_001}) {
            byte[] bytes = Generated.bytes(length, length);
            // The SDK sends an MD5 only if it is given one.
            S3.putObject(
                    put -> (algorithm.equals("MD5")
                                    ? put.checksumMD5(Sdk.checksum("MD5", bytes))
                                    : put.checksumAlgorithm(algorithm))
                            .bucket(bucket)
                            .key("k"),
                    RequestBody.fromBytes(bytes));
            assertThat(read("k").header(header(algorithm))).isEqualTo(Sdk.checksum(algorithm, bytes));
            assertThat(S3.getObjectAsBytes(get -> get.bucket(bucket).key("k").checksumMode(ChecksumMode.ENABLED))
                            .asByteArray())
                    .isEqualTo(bytes);
        }
        assertThat(get("k").headers()).doesNotContainKey(header(algorithm));
        assertThat(request("GET", "k")
                        .header("x-amz-checksum-mode", "ENABLED")
                        .header("range", "bytes=1-2")
                        .send()
                        .headers())
                .doesNotContainKey(header(algorithm));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void aMultipartChecksumIsOfTheTypeAskedFor(String algorithm, String type) {
        var upload = new RawUpload(
                SERVER,
                "/" + bucket + "/k",
                Map.of("x-amz-checksum-algorithm", algorithm, "x-amz-checksum-type", type));
        List<String> ofParts =
                PARTS.stream().map(part -> Sdk.checksum(algorithm, part)).toList();
        String[] named = new String[PARTS.size()];
        for (int i = 0; i < named.length; i++) {
            RawResponse part = upload.part(i + 1)
                    .body(PARTS.get(i))
                    .header(header(algorithm), ofParts.get(i))
                    .send()
                    .expect(200);
            assertThat(part.headers())
                    .containsEntry(header(algorithm), ofParts.get(i))
                    .doesNotContainKey("x-amz-checksum-type");
            named[i] = RawUpload.named(i + 1, part.header("ETag"))
                    .replace(
                            "</Part>", "<Checksum%1$s>%2$s</Checksum%1$s></Part>".formatted(algorithm, ofParts.get(i)));
        }
        String expected = type.equals("FULL_OBJECT")
                ? Sdk.checksum(algorithm, Hashes.join(PARTS))
                : Sdk.checksum(
                                algorithm,
                                Hashes.join(ofParts.stream()
                                        .map(Base64.getDecoder()::decode)
                                        .toList())) + "-2";

        upload.complete(named).header(header(algorithm), ofParts.get(0)).send().expect(400, "BadDigest");
        upload.complete(named[0], named[1].replace(ofParts.get(1), ofParts.get(0)))
                .send()
                .expect(400, "InvalidPart");
        assertThat(upload.complete(named)
                        .header(header(algorithm), expected)
                        .send()
                        .one("Checksum" + algorithm))
                .isEqualTo(expected);
        assertThat(read("k").headers())
                .containsEntry(header(algorithm), expected)
                .containsEntry("x-amz-checksum-type", type);
        assertThat(read("k?partNumber=2").header(header(algorithm))).isEqualTo(ofParts.get(1));
    }

    @ParameterizedTest
    @CsvSource({"CRC64NVME, COMPOSITE", "SHA256, FULL_OBJECT", "CRC32, OTHER", "CRC16, COMPOSITE"})
    void anImpossibleSchemeIsRefused(String algorithm, String type) {
        assertThat(Sdk.errorOf(() -> S3.createMultipartUpload(create -> create.bucket(bucket)
                        .key("k")
                        .checksumAlgorithm(algorithm)
                        .checksumType(type))))
                .isEqualTo("InvalidRequest");
    }

    private RawResponse read(String target) {
        return request("HEAD", target).header("x-amz-checksum-mode", "ENABLED").send();
    }

    private static String header(String algorithm) {
        return "x-amz-checksum-" + algorithm.toLowerCase(Locale.ROOT);
    }
}
