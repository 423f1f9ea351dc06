package org.onefold.server.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.EngineOptions;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.RootKey;
import org.onefold.server.Server;
import org.onefold.server.ServerRunner;
import org.onefold.server.ServerSettings;
import org.onefold.server.listen.TlsFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code onefold serve}. */
@Command(
        name = "serve",
        header = "Runs the server.",
        footer = {
            "%nExamples:",
            "  onefold serve",
            "  onefold serve --data /disk1/onefold --copy-to /disk2/onefold",
            "  onefold serve --packs http://ceph.example:7480/onefold",
            "  onefold serve --packs http://ceph.example:7480/onefold --catalog jdbc:postgresql://db/onefold",
            "  onefold serve --host 0.0.0.0 --tls-cert fullchain.pem --tls-key privkey.pem",
            "  onefold serve --log-format json --access-log /var/log/onefold/access.log"
        },
        description = "The root key comes from ONEFOLD_ACCESS_KEY and ONEFOLD_SECRET_KEY. Without them the first start"
                + " generates a key, prints it and saves it in the data directory.")
@SuppressWarnings("FieldCanBeFinal")
final class ServeCommand extends Subcommand {
    static final int MAX_PORT = 65_535;

    @Mixin
    private StoreLocationOptions location = new StoreLocationOptions();

    @Mixin
    private DedupOptions dedup = new DedupOptions();

    @Option(names = "--host", paramLabel = "ADDRESS", description = "The address to listen on (default: 127.0.0.1).")
    private String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "PORT", description = "The S3 port; 0 picks a free one (default: 9000).")
    private int port = 9000;

    @Option(names = "--admin-port", paramLabel = "PORT", description = "The admin port (default: 9001).")
    private int adminPort = 9001;

    @Option(names = "--hostname", paramLabel = "NAME", split = ",", description = "Also serve buckets as BUCKET.NAME.")
    private List<String> hostnames = new ArrayList<>();

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "The certificate and its chain, in PEM.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's private key, in PEM.")
    private @Nullable Path key;

    @Option(
            names = "--grace-seconds",
            paramLabel = "N",
            description = "How long a shutdown waits for running requests (default: 600).")
    private int graceSeconds = 600;

    @Mixin
    private NodeOptions node = new NodeOptions();

    @Mixin
    private ScheduleOptions schedules = new ScheduleOptions();

    @Mixin
    private MonitoringOptions monitoring = new MonitoringOptions();

    @Override
    public Integer call() {
        CommandLine command = command();
        monitoring.configureLog();
        ServerSettings settings;
        try {
            settings = settings();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, e.getMessage());
        }
        CompletableFuture<Boolean> stop = StopSignals.watch();
        try (var runner = new ServerRunner(settings)) {

            printGreeting(command.getOut(), runner.server());
            runner.runUntil(stop);
        }
        return CommandLine.ExitCode.OK;
    }

    private ServerSettings settings() {
        if ((certificate == null) != (key == null)) {
            throw new IllegalArgumentException("--tls-cert and --tls-key go together");
        } else if (IntStream.of(port, adminPort, node.settings().port())
                .anyMatch(each -> each < 0 || each > MAX_PORT)) {
            throw new IllegalArgumentException("a port is 0 to " + MAX_PORT);
        } else if (host.isBlank()) {
            throw new IllegalArgumentException("--host is empty; use 0.0.0.0 for all addresses");
        } else if (graceSeconds < 0) {
            throw new IllegalArgumentException("--grace-seconds is 0 or more");
        }
        EngineOptions options = dedup.applyTo(location.options(command(), node::applyTo));
        AccessKey rootKey = RootKey.parse(System.getenv());
        if (rootKey == null && location.isCluster()) {
            throw new IllegalArgumentException("all nodes of a cluster need the same root key, in "
                    + RootKey.ID_VARIABLE + " and " + RootKey.SECRET_VARIABLE);
        }
        return new ServerSettings(
                location.dataDirectory,
                () -> location.open(options),
                host,
                port,
                adminPort,
                node.settings(),
                hostnames,
                rootKey,
                certificate == null || key == null ? null : new TlsFiles(certificate, key),
                Duration.ofSeconds(graceSeconds),
                schedules.schedules(),
                schedules.coldAge,
                monitoring.scrapeToken(System.getenv()),
                monitoring.accessLog());
    }

    private void printGreeting(PrintWriter out, Server server) {
        RootKey root = server.rootKey();
        var text = new StringBuilder("Onefold is serving %s%n  S3:    %s%n  admin: %s%n"
                .formatted(
                        location.dataDirectory,
                        server.s3().uri(),
                        server.admin().uri()));
        if (root.file() != null) {
            text.append("The root key is in %s.%n".formatted(root.file()));
        }
        if (root.isNew()) {
            AccessKey generated = root.key();
            text.append("It is new, and is shown only this once. To make a first bucket:%n%n".formatted())
                    .append("  export AWS_ACCESS_KEY_ID=%s AWS_SECRET_ACCESS_KEY=%s%n"
                            .formatted(generated.id(), generated.secret()))
                    .append("  aws --endpoint-url %s s3 mb s3://backups%n%n"
                            .formatted(server.s3().uri()));
        }
        out.print(text);
        out.flush();
    }
}
