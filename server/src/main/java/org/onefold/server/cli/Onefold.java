package org.onefold.server.cli;

import static java.util.Objects.requireNonNullElse;

import org.onefold.engine.binary.FileKind;
import org.onefold.engine.fault.StoreException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The program. */
@Command(
        name = "onefold",
        description = "An S3-compatible object store that keeps repeated data once.",
        footer = "%nEach flag has an environment twin: --admin-port is ONEFOLD_ADMIN_PORT.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = Onefold.Version.class,
        subcommands = {ServeCommand.class, StatsCommand.class})
public final class Onefold {
    private Onefold() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Onefold())
                .setDefaultValueProvider(new EnvironmentTwins(System.getenv()))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Onefold::wrongUsage)
                .setExecutionExceptionHandler(Onefold::failed)
                .execute(arguments));
    }

    private static int wrongUsage(ParameterException mistake, String[] arguments) {
        CommandLine command = mistake.getCommandLine();
        command.getErr().println("onefold: " + mistake.getMessage());
        if (command.getSubcommands().isEmpty()) {
            command.getErr().println("See " + command.getCommandSpec().qualifiedName() + " --help.");
        } else {
            command.usage(command.getErr());
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static int failed(Exception failure, CommandLine command, CommandLine.ParseResult parsed) throws Exception {
        if (!(failure instanceof StoreException)) {
            throw failure;
        }
        command.getErr().println("onefold: " + failure.getMessage());
        return CommandLine.ExitCode.SOFTWARE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version =
                    requireNonNullElse(Onefold.class.getPackage().getImplementationVersion(), "(not packaged)");
            return new String[] {"Onefold " + version + ", format " + FileKind.FORMAT_VERSION};
        }
    }
}
