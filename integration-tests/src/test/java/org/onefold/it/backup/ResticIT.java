package org.onefold.it.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;

class ResticIT {
    private final Path program = Program.find("restic", "version");
    private final BackupSource source = new BackupSource();

    @Test
    void backsUpPrunesAndRestores() throws IOException {
        Path restored = Scratch.directory();
        try (BackupTarget target = BackupTarget.plain()) {
            restic(target, "init");
            for (int day = 1; day < BackupSource.DAYS; day++) {
                restic(target, "backup", source.on(day));
            }
            Path folder = source.on(BackupSource.DAYS);
            restic(target, "backup", folder);
            target.measure("restic");

            target.prune(() -> restic(target, "forget", "--keep-last", 1, "--prune", "--max-unused", 0));
            assertThat(target.keys("restic/snapshots/")).hasSize(1);

            restic(target, "check", "--read-data");
            restic(target, "restore", "latest", "--target", restored);
            source.verify(Path.of(restored.toString(), folder.toString()));
        }
    }

    private void restic(BackupTarget target, Object... arguments) {
        BackupTarget.withKey(new Program(program, "--no-cache", "-o", "s3.bucket-lookup=path"))
                .environment("RESTIC_REPOSITORY", "s3:" + target.endpoint() + "/" + BackupTarget.BUCKET + "/restic")
                .environment("RESTIC_PASSWORD", "test-password")
                .with(arguments)
                .output();
    }
}
