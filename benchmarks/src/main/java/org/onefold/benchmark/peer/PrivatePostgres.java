package org.onefold.benchmark.peer;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.onefold.benchmark.process.ChildProcess;
import org.onefold.benchmark.process.Invocation;
import org.onefold.benchmark.process.Tool;

/** A throwaway PostgreSQL on loopback, which only a client with its password can use. */
public final class PrivatePostgres implements AutoCloseable {
    private static final Tool INITDB = postgresTool("initdb");
    private static final Tool POSTGRES = postgresTool("postgres");
    private static final Tool PSQL = postgresTool("psql");
    private static final Tool PG_DUMP = postgresTool("pg_dump");
    private static final Tool SETPRIV = new Tool("setpriv", "util-linux");
    private static final boolean IS_ROOT = "root".equals(System.getProperty("user.name"));
    private static final int NOBODY = 65534;
    private static final String USER = "benchmark";

    private final Path home;
    private final ChildProcess process;
    private final int port;
    private final String password = UUID.randomUUID().toString();

    private PrivatePostgres(Path home, ChildProcess process, int port) {
        this.port = port;
        this.home = home;
        this.process = process;
    }

    public static List<Tool> tools() {
        return IS_ROOT ? List.of(INITDB, POSTGRES, PSQL, PG_DUMP, SETPRIV) : List.of(INITDB, POSTGRES, PSQL, PG_DUMP);
    }

    public static String version() throws IOException {
        return PG_DUMP.version("--version");
    }

    /**
     * Starts a server. {@code home} must be an empty directory whose path is short enough for a Unix socket and whose
     * parents any user may enter.
     */
    public static PrivatePostgres start(Path home, Object... flags) throws IOException {
        if (IS_ROOT) {
            Files.setAttribute(home, "unix:uid", NOBODY);
        }
        Path data = home.resolve("data");
        server(INITDB, home)
                .with(
                        "-D",
                        data,
                        "-U",
                        USER,
                        "--auth-local=trust",
                        "--auth-host=scram-sha-256",
                        "--encoding=UTF8",
                        "--no-locale",
                        "--no-sync")
                .run();
        int port;
        try (ServerSocket free = ChildProcess.freePort()) {
            port = free.getLocalPort();
        }
        ChildProcess process = server(POSTGRES, home)
                .with("-D", data, "-k", home, "-p", port, "-c", "listen_addresses=127.0.0.1", "-c", "fsync=off")
                .with(flags)
                .start("PostgreSQL", home.resolve("postgres.log"))
                .awaitReady(() -> client(PSQL, home, port)
                        .with("--no-psqlrc", "--command=SELECT 1")
                        .run());
        return new PrivatePostgres(home, process, port);
    }

    public String jdbcUrl(String database) throws IOException {
        execute("ALTER ROLE " + USER + " PASSWORD '" + password + "'");
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=" + USER + "&password=" + password;
    }

    /** Runs a query that returns a single value. */
    public String query(String database, String sql) throws IOException {
        return client(PSQL, home, port)
                .with("--no-psqlrc", "--tuples-only", "--dbname", database, "--command", sql)
                .output()
                .strip();
    }

    public void execute(String script) throws IOException {
        Path file = Files.writeString(home.resolve("script.sql"), script);
        client(PSQL, home, port)
                .with("--no-psqlrc", "--set=ON_ERROR_STOP=1")
                .reading(file)
                .run();
    }

    public void dump(Path file) throws IOException {
        Invocation dump = client(PG_DUMP, home, port);
        // Versions that know this option otherwise put a random key in each dump.
        if (PG_DUMP.with("--help").output().contains("--restrict-key")) {
            dump.with("--restrict-key=" + USER);
        }
        dump.writeTo(file);
    }

    @Override
    public void close() throws IOException {
        process.close();
    }

    /** PostgreSQL refuses to run as root. */
    private static Invocation server(Tool tool, Path home) throws IOException {
        Invocation invocation = IS_ROOT
                ? SETPRIV.with("--reuid", NOBODY, "--regid", NOBODY, "--clear-groups", tool.path())
                : tool.with();
        return invocation.in(home).withoutVariables("PG");
    }

    private static Invocation client(Tool tool, Path home, int port) throws IOException {
        return tool.with("--host", home, "--port", port, "--username", USER, "--dbname=postgres")
                .withoutVariables("PG")
                .variable("PGCLIENTENCODING", "UTF8");
    }

    /** Debian keeps the server's programs off the PATH, in a directory for each major version. */
    private static Tool postgresTool(String name) {
        File[] versions = requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
        List<Path> newestFirst = Arrays.stream(versions)
                .sorted(Comparator.comparing((File version) -> version.getName().length())
                        .thenComparing(File::getName)
                        .reversed())
                .map(version -> version.toPath().resolve("bin"))
                .toList();
        return new Tool(name, "postgresql", newestFirst);
    }
}
