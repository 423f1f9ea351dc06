package org.onefold.cluster.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A private PostgreSQL server on a free loopback port. Creating one skips the test if PostgreSQL is not installed. */
public final class PostgresServer implements AutoCloseable {
    public static final String PASSWORD = "catalog-secret";

    private static final Path VERSIONS = Path.of("/usr/lib/postgresql");
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));
    private static final String ACCOUNT = "postgres";

    private final Path programs;
    private final Path folder;
    private final int port;
    private final Thread cleanUp = new Thread(this::destroy);
    private int databases;

    private PostgresServer() {
        try (Stream<Path> versions = Files.isDirectory(VERSIONS) ? Files.list(VERSIONS) : Stream.empty();
                var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            programs = versions.map(version -> version.resolve("bin"))
                    .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
                    .max(Comparator.naturalOrder())
                    .orElseThrow(() -> Commands.missing("PostgreSQL"));
            port = free.getLocalPort();
            folder = Files.createTempDirectory("onefold-postgres");
            if (ROOT) {
                // PostgreSQL refuses to run as root.
                Files.setOwner(
                        folder,
                        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(ACCOUNT));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /** Creates and starts a primary. */
    public static PostgresServer create() {
        var primary = new PostgresServer();
        primary.run("initdb", "--no-sync", "--auth-local=trust", "--auth-host=scram-sha-256", "--username", ACCOUNT);
        primary.start();
        primary.sql("CREATE ROLE onefold LOGIN PASSWORD '" + PASSWORD + "'");
        return primary;
    }

    /** Creates and starts a standby. From now on, every commit on this server waits for it. */
    public PostgresServer synchronousStandby() {
        var standby = new PostgresServer();
        standby.run(
                "pg_basebackup",
                "--host",
                folder,
                "--port",
                port,
                "--username",
                ACCOUNT,
                "--pgdata",
                standby.data(),
                "--write-recovery-conf",
                "--checkpoint=fast",
                "--no-sync");
        standby.start();
        sql("ALTER SYSTEM SET synchronous_standby_names = '*'");
        sql("SELECT pg_reload_conf()");
        sql("""
            DO $$ BEGIN
                WHILE NOT EXISTS (SELECT FROM pg_stat_replication WHERE sync_state = 'sync') LOOP
                    PERFORM pg_sleep(0.05), pg_stat_clear_snapshot();
                END LOOP;
            END $$""");
        return standby;
    }

    /** Creates an empty database that the user of {@link #url} owns, and returns its name. */
    public synchronized String newDatabase() {
        String name = "catalog" + ++databases;
        sql("CREATE DATABASE " + name + " OWNER onefold");
        return name;
    }

    /** Returns the JDBC URL of a database on these loopback ports. */
    public static String url(String database, int... ports) {
        return IntStream.of(ports)
                .mapToObj(each -> "127.0.0.1:" + each)
                .collect(Collectors.joining(
                        ",", "jdbc:postgresql://", "/" + database + "?user=onefold&password=" + PASSWORD));
    }

    public int port() {
        return port;
    }

    /** Runs a statement as the superuser, in the database {@code postgres}. */
    public String sql(String statement) {
        return run(
                "psql",
                "--no-psqlrc",
                "--tuples-only",
                "--no-align",
                "--host",
                folder,
                "--port",
                port,
                "--username",
                ACCOUNT,
                "--command",
                "SET statement_timeout = '60s'",
                "--quiet",
                "--command",
                statement);
    }

    /** The SQL script that recreates the contents of a database, for any owner. */
    public String dump(String database) {
        return run("pg_dump", "--host", folder, "--port", port, "--username", ACCOUNT, "--no-owner", database)
                .lines()
                // Only recent versions of psql know these two commands.
                .filter(line -> !line.startsWith("\\restrict") && !line.startsWith("\\unrestrict"))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** Runs a script from {@link #dump} as the user of {@link #url}. */
    public void restore(String database, String script) throws IOException {
        Path file = Files.writeString(folder.resolve("restore.sql"), script);
        run(
                "psql",
                "--no-psqlrc",
                "--set=ON_ERROR_STOP=1",
                "--host",
                folder,
                "--port",
                port,
                "--username=onefold",
                "--file",
                file,
                database);
    }

    public void start() {
        run(
                "pg_ctl",
                "start",
                "--log",
                folder.resolve("log"),
                "--options",
                "-c listen_addresses=127.0.0.1 -c port=" + port + " -c unix_socket_directories=" + folder
                        + " -c fsync=off");
    }

    /** Stops it at once, with no checkpoint. */
    public void crash() {
        run("pg_ctl", "stop", "--mode=immediate");
    }

    public void promote() {
        run("pg_ctl", "promote");
    }

    private Path data() {
        return folder.resolve("data");
    }

    private String run(String program, Object... arguments) {
        List<String> command = new ArrayList<>(
                ROOT ? List.of("setpriv", "--reuid", ACCOUNT, "--regid", ACCOUNT, "--clear-groups") : List.of());
        command.add(programs.resolve(program).toString());
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        var builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment().put("PGDATA", data().toString());
        return Commands.run(builder);
    }

    private void destroy() {
        if (Files.exists(data().resolve("postmaster.pid"))) {
            crash();
        }
        Commands.run(new ProcessBuilder("rm", "-rf", folder.toString()));
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        destroy();
    }
}
