package org.onefold.server.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.key.MasterKey;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code onefold rekey}. */
@Command(
        name = "rekey",
        header = "Changes a stopped store's master key, without rewriting its data.",
        footer = {"%nExamples:", "  onefold rekey --data /var/lib/onefold --key-file old.key --new-key-file new.key"},
        description = "If the command is interrupted, run it again. If the old key is then rejected, use the new key.")
@SuppressWarnings("FieldCanBeFinal")
final class RekeyCommand extends Subcommand {
    @Mixin
    private StoreLocationOptions location = new StoreLocationOptions();

    @Option(names = "--new-key-file", paramLabel = "FILE", required = true, description = "The new master key.")
    private @Nullable Path newKeyFile;

    @Override
    public Integer call() {
        CommandLine command = command();
        EngineOptions options = location.options(command);
        MasterKey key = MasterKeyFile.read(requireNonNull(newKeyFile));
        try (Engine engine = location.openExisting(options)) {
            engine.changeMasterKey(key);
        }
        command.getOut()
                .println((location.isCluster() ? "The cluster" : location.dataDirectory) + " now opens with "
                        + newKeyFile + ".");
        return CommandLine.ExitCode.OK;
    }
}
