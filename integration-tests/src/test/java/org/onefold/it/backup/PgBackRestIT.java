package org.onefold.it.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.SelfSigned;

class PgBackRestIT {
    private static final int FULL_BACKUPS = 3;
    private static final String DIGEST = "select count(*), md5(string_agg(orders::text, ',' order by id)) from orders";

    private final Path program = Program.find("pgbackrest", "version");

    @TempDir
    Path folder;

    @Test
    void backsUpExpiresAndRestoresOverTls() throws IOException {
        SelfSigned identity = SelfSigned.make(SelfSigned.KeyForm.EC_PKCS8);
        try (BackupTarget target = BackupTarget.overTls(identity);
                var postgres = new Postgres(folder)) {
            configure(target, identity, postgres);
            postgres.create(program + " --config=" + configuration() + " --stanza=main archive-push %p");
            postgres.start();
            postgres.sql("create table orders as"
                    + " select id, md5(id::text) as customer, 0 as day from generate_series(1, 100000) id");
            pgBackRest(postgres, "stanza-create");
            for (int day = 1; day <= FULL_BACKUPS; day++) {
                change(postgres, day);
                pgBackRest(postgres, "backup", "--type=full");
            }
            assertThat(target.measure("pgBackRest")).isGreaterThan(4);
            change(postgres, FULL_BACKUPS + 1);
            pgBackRest(postgres, "backup", "--type=incr");

            target.prune(() -> pgBackRest(postgres, "expire", "--repo1-retention-full=1"));
            assertThat(target.keys("pgbackrest/backup/"))
                    .filteredOn(key -> key.endsWith("/backup.manifest"))
                    .hasSize(2);

            // This change is in no backup, so it can come back only from the archived WAL, which "check" waits for.
            change(postgres, FULL_BACKUPS + 2);
            pgBackRest(postgres, "check");
            String before = postgres.sql(DIGEST);
            postgres.destroy();
            pgBackRest(postgres, "restore", "--archive-mode=off");
            postgres.start();
            assertThat(postgres.sql(DIGEST)).startsWith("100000|").isEqualTo(before);
        }
    }

    private static void change(Postgres postgres, int day) {
        postgres.sql("update orders set day = " + day + " where id % 100 = " + day);
    }

    private Path configuration() {
        return folder.resolve("pgbackrest.conf");
    }

    private void configure(BackupTarget target, SelfSigned identity, Postgres postgres) throws IOException {
        Path authority = postgres.own(Files.copy(identity.certificate(), folder.resolve("ca.pem")));
        Files.write(
                configuration(),
                List.of(
                        "[global]",
                        "repo1-type=s3",
                        "repo1-s3-endpoint=" + target.endpoint().getHost(),
                        "repo1-storage-port=" + target.endpoint().getPort(),
                        "repo1-storage-ca-file=" + authority,
                        "repo1-s3-uri-style=path",
                        "repo1-s3-region=" + BackupTarget.REGION,
                        "repo1-s3-bucket=" + BackupTarget.BUCKET,
                        "repo1-s3-key=" + Jar.ACCESS_KEY,
                        "repo1-s3-key-secret=" + Jar.SECRET_KEY,
                        "repo1-path=/pgbackrest",
                        "repo1-retention-full=7",
                        "repo1-bundle=y",
                        "compress-type=none",
                        "start-fast=y",
                        "lock-path=" + folder,
                        "spool-path=" + folder,
                        "log-level-file=off",
                        "[main]",
                        "pg1-path=" + postgres.data(),
                        "pg1-socket-path=" + folder,
                        "pg1-user=postgres"));
        postgres.own(configuration());
    }

    private void pgBackRest(Postgres postgres, Object... arguments) {
        postgres.asOwner(program, "--config=" + configuration(), "--stanza=main")
                .with(arguments)
                .output();
    }
}
