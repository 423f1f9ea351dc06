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
    private final Source source = new Source();

    @Test
    void backsUpPrunesAndRestores() throws IOException {
        Path restored = Scratch.directory();
        try (Target target = Target.plain()) {
            configure(target);
            for (int day = 1; day <= Source.DAYS; day++) {
                rclone("sync", source.on(day), remote(day));
            }
            assertThat(target.measure("rclone")).isGreaterThan(3);

            target.prune(() -> IntStream.range(1, Source.DAYS).forEach(day -> rclone("purge", remote(day))));
            assertThat(target.keys("")).allMatch(key -> key.startsWith("day-" + Source.DAYS + "/"));

            rclone("sync", remote(Source.DAYS), restored);
            source.verify(restored);
            rclone("check", restored, remote(Source.DAYS));
        }
    }

    /** The cutoff is lowered so that the largest file goes up in parts. */
    private void configure(Target target) throws IOException {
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
                """.formatted(target.endpoint(), Target.REGION, Jar.ACCESS_KEY, Jar.SECRET_KEY));
    }

    private static String remote(int day) {
        return "onefold:" + Target.BUCKET + "/day-" + day;
    }

    private void rclone(Object... arguments) {
        Target.withKey(new Program(program, "--config", configuration, "--retries", 1, "--low-level-retries", 1))
                .with(arguments)
                .output();
    }
}
