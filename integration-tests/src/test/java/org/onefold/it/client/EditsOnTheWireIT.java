package org.onefold.it.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.AwsCli;
import org.onefold.it.rig.CountingProxy;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.IsolatedBucket;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Thorough;
import software.amazon.awssdk.services.s3.S3Client;

/** One small edit for each 10 MiB. {@code -Dthorough} gives the figures in the manual. */
class EditsOnTheWireIT {
    private static final int MEBIBYTES = Thorough.choose(52, 1024);
    private static final int EDITS = MEBIBYTES * 100 / 1024;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pushAndMirrorMoveLittleMoreThanTheEdits(boolean firstCameInParts) throws IOException {
        IsolatedBucket bucket = IsolatedBucket.create();
        Path file = write(0);
        if (firstCameInParts) {
            new AwsCli().run(IsolatedBucket.SERVER, "s3", "cp", "--quiet", file, "s3://" + bucket.name() + "/image");
        } else {
            bucket.push(file, "").output();
        }
        try (ServerProcess offsite = IsolatedBucket.start();
                var toSource = new CountingProxy(IsolatedBucket.SERVER.endpoint());
                var toTarget = new CountingProxy(offsite.endpoint())) {
            Program mirror = bucket.command(
                    "mirror",
                    "s3://" + bucket.name(),
                    toTarget.endpoint() + "/copy",
                    "--endpoint",
                    toSource.endpoint());
            mirror.output();
            assertThat(toSource.takeBytes() + toTarget.takeBytes()).isGreaterThan(2 * Files.size(file));
            Files.delete(file);
            file = write(EDITS);

            bucket.push(file, "").with("--endpoint", toSource.endpoint()).output();
            double pushed = 100.0 * toSource.takeBytes() / Files.size(file);
            mirror.output();
            double mirrored = 100.0 * (toSource.takeBytes() + toTarget.takeBytes()) / Files.size(file);

            System.out.printf("push moved %.2f%% and mirror %.2f%% after %d edits%n", pushed, mirrored, EDITS);
            assertThat(List.of(pushed, mirrored)).allMatch(percent -> percent < 2);
            try (S3Client client = Sdk.sync(offsite.endpoint()).build()) {
                Path back = file.resolveSibling("back");
                client.getObject(get -> get.bucket("copy").key("image"), back);
                assertThat(Files.mismatch(file, back)).isEqualTo(-1);
            }
        }
    }

    /** Each edit takes out up to 99 bytes and puts in up to 99 others. */
    private static Path write(int edits) throws IOException {
        var random = new Random(1);
        Set<Integer> edited =
                random.ints(0, MEBIBYTES).distinct().limit(edits).boxed().collect(Collectors.toSet());
        Path file = Scratch.directory().resolve("image");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int block = 0; block < MEBIBYTES; block++) {
                byte[] bytes = Generated.bytes(block, 1 << 20);
                int from = 0;
                if (edited.contains(block)) {
                    int place = random.nextInt(bytes.length - 100);
                    out.write(bytes, 0, place);
                    out.write(Generated.bytes(-1 - block, random.nextInt(100)));
                    from = place + random.nextInt(100);
                }
                out.write(bytes, from, bytes.length - from);
            }
        }
        return file;
    }
}
