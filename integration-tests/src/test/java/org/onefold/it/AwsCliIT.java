package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.AwsCli;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Thorough;

class AwsCliIT {
    private final AwsCli aws = new AwsCli();

    @TempDir
    Path directory;

    @Test
    void aShiftedCopyTakesLittleSpaceAndBothSurviveAKill() throws IOException {
        Path data = directory.resolve("data");
        int megabytes = Thorough.choose(100, 400);
        List<Path> files = List.of(
                Generated.file(directory.resolve("first"), "", megabytes),
                Generated.file(directory.resolve("second"), "13 more bytes", megabytes));
        try (ServerProcess server = ServerProcess.start(data)) {
            aws.run(server, "s3", "mb", "s3://backups");
            aws.run(server, "s3", "cp", files.get(0), "s3://backups/");
            long before = size(data);
            aws.run(server, "s3", "cp", files.get(1), "s3://backups/");
            double growth = (double) (size(data) - before) / before;
            double ratio = server.admin()
                    .json("/api/v1/buckets/backups")
                    .get("dedupRatio")
                    .asDouble();
            System.out.printf("The shifted copy added %.2f%%; dedupRatio is %.4f%n", 100 * growth, ratio);
            assertThat(growth).isLessThanOrEqualTo(0.01);
            assertThat(ratio).isGreaterThan(1.92);
        }
        try (ServerProcess server = ServerProcess.start(data)) {
            for (Path file : files) {
                aws.run(server, "s3", "cp", "s3://backups/" + file.getFileName(), directory.resolve("back"));
                assertThat(Files.mismatch(file, directory.resolve("back"))).isEqualTo(-1);
            }
        }
    }

    @Test
    void aTreeOfSmallFilesSyncsBothWaysAndThenNothingIsLeftToDo() throws IOException {
        Path tree = Path.of(Thorough.choose("/usr/include/linux", "/usr/include"));
        if (!Files.isDirectory(tree)) {
            throw Program.missing("the tree of C headers");
        }
        List<Path> names = Scratch.files(tree).stream()
                .filter(file -> !Files.isSymbolicLink(file))
                .map(tree::relativize)
                .toList();
        Path back = directory.resolve("back");
        try (ServerProcess server = ServerProcess.start(directory.resolve("data"))) {
            aws.run(server, "s3", "mb", "s3://headers");
            aws.run(server, "s3", "sync", "--no-follow-symlinks", "--only-show-errors", tree, "s3://headers");
            assertThat(aws.run(server, "s3", "sync", "--no-follow-symlinks", "--delete", tree, "s3://headers"))
                    .isEmpty();
            aws.run(server, "s3", "sync", "--only-show-errors", "s3://headers", back);
        }
        assertThat(Scratch.files(back).stream().map(back::relativize).toList()).isEqualTo(names);
        for (Path name : names) {
            assertThat(Files.mismatch(tree.resolve(name), back.resolve(name)))
                    .as("%s", name)
                    .isEqualTo(-1);
        }
        System.out.printf("%d files went up and came back%n", names.size());
    }

    @Test
    void aLargeObjectIsCopiedBetweenBucketsWithItsTags() {
        byte[] bytes = Generated.bytes(10, 20 << 20);
        try (ServerProcess server = ServerProcess.start(directory)) {
            List.of("/from", "/onto")
                    .forEach(bucket -> server.request("PUT", bucket).send().expect(200));
            server.request("PUT", "/from/k")
                    .header("x-amz-tagging", "a=b")
                    .body(bytes)
                    .send()
                    .expect(200);
            aws.run(server, "s3", "cp", "s3://from/k", "s3://onto/k");
            assertThat(server.request("GET", "/onto/k").send().body()).isEqualTo(bytes);
            if (aws.run(server, "--version").startsWith("aws-cli/2")) {
                assertThat(server.request("GET", "/onto/k?tagging").send().one("Value"))
                        .isEqualTo("b");
            }
        }
    }

    /** The reserve is left out, since it would make any growth look smaller. */
    private static long size(Path data) {
        return Scratch.files(data).stream()
                .filter(file -> !file.endsWith("reserve"))
                .mapToLong(file -> file.toFile().length())
                .sum();
    }
}
