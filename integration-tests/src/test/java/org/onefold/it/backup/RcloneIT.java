package org.onefold.it.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;

class RcloneIT {
    private final Path program = Program.find("rclone", "version");
    private final Path configuration = Scratch.directory().resolve("rclone.conf");
    private final BackupSource source = new BackupSource();

    @Test
    void backsUpPrunesAndRestores() throws IOException {
        Path restored = Scratch.directory();
        try (BackupTarget target = BackupTarget.plain()) {
            configure(target);
            for (int day = 1; day <= BackupSource.DAYS; day++) {
                rclone("sync", source.on(day), remote(day));
            }
            assertThat(target.measure("rclone")).isGreaterThan(3);

            target.prune(() -> IntStream.range(1, BackupSource.DAYS).forEach(day -> rclone("purge", remote(day))));
            assertThat(target.keys("")).allMatch(key -> key.startsWith("day-" + BackupSource.DAYS + "/"));

            rclone("sync", remote(BackupSource.DAYS), restored);
            source.verify(restored);
            rclone("check", restored, remote(BackupSource.DAYS));
        }
    }

    /** The cutoff is lowered so that the largest file goes up in parts. */
    private void configure(BackupTarget target) throws IOException {
        Files.writeString(
                configuration, """
                [onefold]
                type = s3
                provider = Other
                endpoint = %s
                region = %s
                access_key_id = %s
                secret_access_key = %s
                force_path_style = true
                upload_cutoff = 5M
                """.formatted(target.endpoint(), BackupTarget.REGION, Jar.ACCESS_KEY, Jar.SECRET_KEY));
    }

    private static String remote(int day) {
        return "onefold:" + BackupTarget.BUCKET + "/day-" + day;
    }

    private void rclone(Object... arguments) {
        BackupTarget.withKey(new Program(program, "--config", configuration, "--retries", 1, "--low-level-retries", 1))
                .with(arguments)
                .output();
    }
}
