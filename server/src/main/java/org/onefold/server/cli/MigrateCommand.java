package org.onefold.server.cli;

import org.jspecify.annotations.Nullable;
import org.onefold.cluster.ClusterOptions;
import org.onefold.cluster.Migration;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.server.RootKey;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code onefold migrate}. */
@Command(
        name = "migrate",
        header = "Copies a stopped store into a new cluster.",
        footer = {
            "%nExamples:",
            "  onefold migrate --catalog jdbc:postgresql://db/onefold --packs http://ceph:7480/onefold"
        },
        description = "The database and the bucket must be empty. All copied data is read back and"
                + " verified. The original store is not changed. If the command is interrupted, run"
                + " it again.")
@SuppressWarnings("FieldCanBeFinal")
final class MigrateCommand extends Subcommand {
    @Mixin
    private StoreLocationOptions location = new StoreLocationOptions();

    @Option(
            names = "--from-packs",
            paramLabel = "URL",
            description = "The bucket that currently holds the store's packs, if they are in one.")
    private @Nullable String oldPacks;

    @Override
    public Integer call() {
        CommandLine command = command();
        if (!location.isCluster()) {
            throw new ParameterException(command, "name the new cluster with --catalog and --packs");
        }
        ClusterOptions cluster = location.cluster(command);
        EngineOptions options = location.standaloneOptions(command, oldPacks);
        location.requireStore();
        try (Engine store = location.open(options);
                var progress = new ProgressLine(command.getErr())) {
            Migration.run(store, options, cluster, progress);
        }
        command.getOut()
                .println("The cluster now holds all the data from " + location.dataDirectory
                        + ". Start each node with a new data directory.");
        if (RootKey.readFrom(location.dataDirectory) != null) {
            command.getOut()
                    .println("To keep the root key, start the nodes with the two environment variables in "
                            + location.dataDirectory.resolve("root-key") + ".");
        }
        return CommandLine.ExitCode.OK;
    }
}
