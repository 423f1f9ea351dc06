package org.onefold.it.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Unchecked;

class DuplicityIT {
    private static final String REMOTE = "boto3+s3://" + BackupTarget.BUCKET + "/duplicity";

    private final Path program = Program.find("duplicity", "--version");
    private final BackupSource source = new BackupSource();

    @Test
    void backsUpPrunesAndRestores() throws IOException {
        Path restored = Scratch.directory();
        try (BackupTarget target = BackupTarget.plain()) {
            for (int day = 1; day < BackupSource.DAYS; day++) {
                duplicity(target, day, "full", source.on(day), REMOTE);
            }
            duplicity(target, BackupSource.DAYS, "incremental", source.on(BackupSource.DAYS), REMOTE);
            assertThat(target.measure("duplicity")).isGreaterThan(2);

            target.prune(() -> duplicity(target, BackupSource.DAYS + 1, "remove-all-but-n-full", 1, "--force", REMOTE));
            assertThat(target.keys(""))
                    .filteredOn(key -> key.endsWith(".manifest"))
                    .hasSize(2);

            duplicity(target, BackupSource.DAYS + 1, "restore", REMOTE, restored);
            source.verify(restored);
        }
    }

    /**
     * Every run has an empty cache, so all that it knows of earlier backups comes from the bucket. It is told the time,
     * because it would otherwise sleep to keep the backups' names apart.
     */
    private void duplicity(BackupTarget target, int day, Object... arguments) {
        Path settings = Scratch.directory().resolve("config");
        Unchecked.get(() -> Files.writeString(settings, "[default]\ns3 =\n  addressing_style = path\n"));
        Instant now = Instant.parse("2020-01-01T12:00:00Z").plus(Duration.ofDays(day));
        BackupTarget.withKey(new Program(program).with(arguments))
                .environment("AWS_CONFIG_FILE", settings)
                .with("--no-encryption", "--no-compression")
                .with("--s3-endpoint-url", target.endpoint(), "--s3-region-name", BackupTarget.REGION)
                .with("--archive-dir", Scratch.directory(), "--current-time", now.getEpochSecond(), "--num-retries", 1)
                .output();
    }
}
