package org.onefold.cluster.rig;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** PgBouncer in transaction mode, in front of a {@link PostgresServer}. Making one skips the test if it is not installed. */
public final class PgBouncer implements AutoCloseable {
    private static final Path PROGRAM = Path.of("/usr/sbin/pgbouncer");

    private final Path folder;
    private final int port;
    private final Process process;

    /**
     * Starts PgBouncer. With {@code discardsState} it resets each session after every transaction; otherwise session
     * state carries over between clients.
     */
    public PgBouncer(PostgresServer server, boolean discardsState) throws IOException {
        if (!Files.isExecutable(PROGRAM)) {
            throw Commands.missing("PgBouncer");
        }
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        folder = Files.createTempDirectory("onefold-pgbouncer");
        Path users = Files.writeString(folder.resolve("users"), "\"onefold\" \"" + PostgresServer.PASSWORD + "\"\n");
        Path settings = Files.writeString(
                folder.resolve("pgbouncer.ini"), """
                [databases]
                * = host=127.0.0.1 port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = %s
                pool_mode = transaction
                default_pool_size = 8
                server_round_robin = 1
                server_reset_query_always = %d
                """.formatted(server.port(), port, users, discardsState ? 1 : 0));
        var command = new ProcessBuilder(PROGRAM.toString(), settings.toString());
        if ("root".equals(System.getProperty("user.name"))) {
            // PgBouncer refuses to run as root.
            command.command().add(1, "--user=postgres");
            Commands.run(new ProcessBuilder("chown", "-R", "postgres", folder.toString()));
        }
        Path log = folder.resolve("log");
        process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        while (!Files.readString(log).contains("process up")) {
            if (!process.isAlive()) {
                throw new IllegalStateException("PgBouncer did not start: " + Files.readString(log));
            }
            LockSupport.parkNanos(10_000_000);
        }
    }

    public int port() {
        return port;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Commands.run(new ProcessBuilder("rm", "-rf", folder.toString()));
    }
}
