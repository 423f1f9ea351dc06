package org.onefold.benchmark.space.series;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.onefold.benchmark.process.Invocation;
import org.onefold.benchmark.process.Service;
import org.onefold.benchmark.process.Tool;

/** A throwaway PostgreSQL that listens only on a socket in its own directory. */
final class PrivatePostgres implements AutoCloseable {
    private static final Tool INITDB = postgresTool("initdb");
    private static final Tool POSTGRES = postgresTool("postgres");
    private static final Tool PSQL = postgresTool("psql");
    private static final Tool PG_DUMP = postgresTool("pg_dump");
    private static final Tool SETPRIV = new Tool("setpriv", "util-linux");
    private static final boolean IS_ROOT = "root".equals(System.getProperty("user.name"));
    private static final int NOBODY = 65534;
    private static final String USER = "benchmark";

    private final Path home;
    private final Service service;

    private PrivatePostgres(Path home, Service service) {
        this.home = home;
        this.service = service;
    }

    static List<Tool> tools() {
        return IS_ROOT ? List.of(INITDB, POSTGRES, PSQL, PG_DUMP, SETPRIV) : List.of(INITDB, POSTGRES, PSQL, PG_DUMP);
    }

    static String version() throws IOException {
        return PG_DUMP.version("--version");
    }

    /** The home is an empty directory, with a path short enough for a socket and parents that any user may enter. */
    static PrivatePostgres start(Path home) throws IOException {
        if (IS_ROOT) {
            Files.setAttribute(home, "unix:uid", NOBODY);
        }
        Path data = home.resolve("data");
        server(INITDB, home)
                .with("-D", data, "-U", USER, "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
                .run();
        // Autovacuum would make the places of updated rows, and so the dumps, depend on timing.
        Service service = server(POSTGRES, home)
                .with("-D", data, "-k", home, "-c", "listen_addresses=", "-c", "autovacuum=off", "-c", "fsync=off")
                .start("PostgreSQL", home.resolve("postgres.log"))
                .awaitReady(() -> client(PSQL, home)
                        .with("--no-psqlrc", "--command=SELECT 1")
                        .run());
        return new PrivatePostgres(home, service);
    }

    void execute(String script) throws IOException {
        Path file = Files.writeString(home.resolve("script.sql"), script);
        client(PSQL, home)
                .with("--no-psqlrc", "--set=ON_ERROR_STOP=1")
                .reading(file)
                .run();
    }

    void dump(Path file) throws IOException {
        Invocation dump = client(PG_DUMP, home);
        // Versions that know this option otherwise put a random key in each dump.
        if (PG_DUMP.with("--help").output().contains("--restrict-key")) {
            dump.with("--restrict-key=" + USER);
        }
        dump.writeTo(file);
    }

    @Override
    public void close() throws IOException {
        service.close();
    }

    /** PostgreSQL refuses to run as root. */
    private static Invocation server(Tool tool, Path home) throws IOException {
        Invocation invocation = IS_ROOT
                ? SETPRIV.with("--reuid", NOBODY, "--regid", NOBODY, "--clear-groups", tool.path())
                : tool.with();
        return invocation.in(home).withoutVariables("PG");
    }

    private static Invocation client(Tool tool, Path home) throws IOException {
        return tool.with("--host", home, "--username", USER, "--dbname=postgres")
                .withoutVariables("PG")
                .variable("PGCLIENTENCODING", "UTF8");
    }

    /** Debian keeps the server's programs off the PATH, in a directory for each major version. */
    private static Tool postgresTool(String name) {
        File[] versions = requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
        List<Path> newestFirst = Arrays.stream(versions)
                .sorted(Comparator.comparing((File version) -> new DebianVersion(version.getName()))
                        .reversed())
                .map(version -> version.toPath().resolve("bin"))
                .toList();
        return new Tool(name, "postgresql", newestFirst);
    }
}
