package org.onefold.it.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.RunningProgram;
import org.onefold.it.rig.Threads;

/** A private PostgreSQL cluster that listens only on a socket in its folder. Making one skips the test if it is missing. */
final class Postgres implements AutoCloseable {
    private static final Path VERSIONS = Path.of("/usr/lib/postgresql");
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));
    private static final String ACCOUNT = "postgres";

    private final Path programs;
    private final Path folder;
    private @Nullable RunningProgram process;

    /** PostgreSQL refuses to run as root, so root hands the folder to the account that Debian's package makes. */
    Postgres(Path folder) throws IOException {
        this.folder = folder;
        programs = newestVersion();
        own(folder);
    }

    /** Gives the file to the database's owner, and returns it. */
    Path own(Path file) throws IOException {
        if (ROOT) {
            Files.setOwner(
                    file, file.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(ACCOUNT));
        }
        return file;
    }

    private static Path newestVersion() throws IOException {
        if (!Files.isDirectory(VERSIONS)) {
            throw Program.missing("PostgreSQL");
        }
        try (Stream<Path> versions = Files.list(VERSIONS)) {
            return versions.map(version -> version.resolve("bin"))
                    .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
                    .max(Comparator.naturalOrder())
                    .orElseThrow(() -> Program.missing("PostgreSQL"));
        }
    }

    Path data() {
        return folder.resolve("data");
    }

    /** A command that runs as the cluster's owner, with no settings from the environment. */
    Program asOwner(Object... command) {
        var program =
                ROOT ? new Program("setpriv", "--reuid", ACCOUNT, "--regid", ACCOUNT, "--clear-groups") : new Program();
        return program.with("env", "--ignore-environment", "--chdir", folder, "PATH=/usr/bin:/bin")
                .with("AWS_EC2_METADATA_DISABLED=true")
                .with(command);
    }

    void create(String archiveCommand) throws IOException {
        asOwner(programs.resolve("initdb"), "--no-sync", "--auth=trust", "--username", ACCOUNT, data())
                .output();
        Files.writeString(data().resolve("postgresql.conf"), """
                listen_addresses = ''
                unix_socket_directories = '%s'
                fsync = off
                autovacuum = off
                archive_mode = on
                archive_command = '%s'
                """.formatted(folder, archiveCommand));
    }

    /** Returns once any recovery has ended. */
    void start() {
        RunningProgram started =
                asOwner(programs.resolve("postgres"), "-D", data()).start();
        process = started;
        Threads.until(
                "PostgreSQL has started",
                () -> !started.isAlive() || started.errors().contains("ready to accept connections"));
        assertThat(started.isAlive()).as(started.errors()).isTrue();
    }

    String sql(String statements) {
        return asOwner(programs.resolve("psql"), "--no-psqlrc", "--tuples-only", "--no-align")
                .with("--host", folder, "--username", ACCOUNT, "--command", statements)
                .output()
                .strip();
    }

    /** Stops the server, and deletes the cluster. */
    void destroy() {
        close();
        asOwner("rm", "-r", data()).output();
    }

    @Override
    public void close() {
        if (process != null) {
            process.terminate();
            process.await();
            process = null;
        }
    }
}
