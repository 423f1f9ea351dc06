package org.onefold.server.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.onefold.engine.Engine;
import org.onefold.engine.fault.CopyMissingException;
import org.onefold.engine.fault.StoreException;
import org.onefold.server.cli.Converters.TextConverter;
import org.onefold.server.job.TimeWindow;
import org.onefold.server.text.Units;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The command line's entry point. It registers the subcommands, and turns errors into messages and exit codes. */
@Command(
        name = "onefold",
        header = "An S3-compatible object store that keeps repeated data once.",
        optionListHeading = "%nFlags (each has an environment variable: --admin-port is ONEFOLD_ADMIN_PORT):%n",
        commandListHeading = "%nCommands:%n",
        footer = {"%nExamples:", "  onefold serve --data /var/lib/onefold", "  onefold stats", "  onefold help serve"},
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = Onefold.Version.class,
        subcommands = {
            ServeCommand.class,
            StatsCommand.class,
            BucketCommand.class,
            KeyCommand.class,
            JobCommand.class,
            NodesCommand.class,
            EstimateCommand.class,
            PushCommand.class,
            MirrorCommand.class,
            CheckCommand.class,
            RepairCommand.class,
            RekeyCommand.class,
            MigrateCommand.class,
            HealthCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Onefold {
    private Onefold() {}

    public static void main(String[] arguments) {
        System.exit(commandLine(System.getenv()).execute(arguments));
    }

    static CommandLine commandLine(Map<String, String> environment) {
        var defaults = new EnvironmentDefaults(environment);
        return new CommandLine(new Onefold())
                .setDefaultValueProvider(defaults)
                .registerConverter(Path.class, new TextConverter<>(Onefold::path))
                .registerConverter(Duration.class, new TextConverter<>(Units::parseDuration))
                .registerConverter(TimeWindow.class, new TextConverter<>(TimeWindow::parse))
                // Otherwise a boolean flag sets the opposite of its default, and so turns off what its environment
                // variable has turned on.
                .setToggleBooleanFlags(true)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((usageError, arguments) -> reportUsageError(usageError, defaults))
                .setExecutionExceptionHandler(Onefold::reportFailure);
    }

    /**
     * Rejects an empty path. Java treats it as the current directory, whose files {@code push --move "$UNSET"} would
     * then delete.
     */
    private static Path path(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("the path is empty; use . for the current directory");
        }
        return Path.of(text);
    }

    private static int reportUsageError(ParameterException usageError, EnvironmentDefaults defaults) {
        CommandLine command = usageError.getCommandLine();
        command.getErr().println("onefold: " + describe(usageError, defaults));
        if (command.getSubcommands().isEmpty()) {
            command.getErr().println("See " + command.getCommandSpec().qualifiedName() + " --help.");
        } else {
            command.usage(command.getErr());
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static String describe(ParameterException usageError, EnvironmentDefaults defaults) {
        if (usageError instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && !usageError.getCommandLine().getSubcommands().isEmpty()) {
            return "there is no command " + unmatched.getUnmatched().get(0);
        }
        return usageError.getMessage()
                + defaults.sourceOf(usageError)
                        .map(name -> " (from " + name + ")")
                        .orElse("");
    }

    private static int reportFailure(Exception failure, CommandLine command, CommandLine.ParseResult parsed)
            throws Exception {
        if (!(failure instanceof StoreException)) {
            throw failure;
        }
        String advice =
                failure instanceof CopyMissingException ? "; mount its disk, or add --recreate-copy to rebuild it" : "";
        command.getErr().println("onefold: " + failure.getMessage() + advice);
        return CommandLine.ExitCode.SOFTWARE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version =
                    requireNonNullElse(Onefold.class.getPackage().getImplementationVersion(), "(not packaged)");
            return new String[] {"Onefold " + version + ", format " + Engine.FORMAT_VERSION};
        }
    }
}
