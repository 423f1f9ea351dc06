package org.onefold.it.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;

class S3cmdIT {
    private final Path program = Program.find("s3cmd", "--version");
    private final Path configuration = Scratch.directory().resolve("s3cfg");
    private final BackupSource source = new BackupSource();

    @ParameterizedTest(name = "Signature V{0}")
    @ValueSource(ints = {4, 2})
    void backsUpPrunesAndRestores(int signature) throws IOException {
        Path restored = Scratch.directory();
        try (BackupTarget target = BackupTarget.plain()) {
            configure(target, signature);
            for (int day = 1; day <= BackupSource.DAYS; day++) {
                s3cmd(signature, "sync", source.on(day) + "/", remote(day));
            }
            assertThat(target.measure("s3cmd, V" + signature)).isGreaterThan(3);

            target.prune(() -> IntStream.range(1, BackupSource.DAYS)
                    .forEach(day -> s3cmd(signature, "del", "--recursive", remote(day))));
            assertThat(target.keys("")).allMatch(key -> key.startsWith("day-" + BackupSource.DAYS + "/"));

            s3cmd(signature, "sync", remote(BackupSource.DAYS), restored + "/");
            source.verify(restored);
        }
    }

    /** The parts are made smaller so that the largest file needs two. */
    private void configure(BackupTarget target, int signature) throws IOException {
        String host = target.endpoint().getAuthority();
        Files.writeString(configuration, """
                [default]
                host_base = %s
                host_bucket = %s
                bucket_location = %s
                use_https = False
                access_key = %s
                secret_key = %s
                signature_v2 = %s
                multipart_chunk_size_mb = 5
                """.formatted(
                        host, host, BackupTarget.REGION, Jar.ACCESS_KEY, Jar.SECRET_KEY, signature == 2));
    }

    private static String remote(int day) {
        return "s3://" + BackupTarget.BUCKET + "/day-" + day + "/";
    }

    /** Reads the debug log, since s3cmd reacts to some errors by silently changing to the other signature. */
    private void s3cmd(int signature, Object... arguments) {
        Program.Outcome outcome = BackupTarget.withKey(new Program(program, "--config", configuration, "--debug"))
                .with(arguments)
                .run();
        List<String> log = outcome.errors().lines().toList();
        assertThat(log).filteredOn(line -> line.matches("(WARNING|ERROR):.*")).isEmpty();
        assertThat(outcome.exitCode()).as(outcome.errors()).isZero();
        assertThat(log)
                .filteredOn(line -> line.contains("Using signature"))
                .containsOnly("DEBUG: Using signature v" + signature);
    }
}
