package org.onefold.server.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** {@code onefold completion}. */
@Command(
        name = "completion",
        header = "Prints a script that completes commands and flags in bash and zsh.",
        footer = {
            "%nExamples:",
            "  source <(onefold completion)",
            "  onefold completion > /etc/bash_completion.d/onefold"
        })
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        CommandSpec root = command().getCommandSpec().root();
        PrintWriter out = command().getOut();
        out.print(AutoComplete.bash(root.name(), root.commandLine()));
        out.flush();
        return CommandLine.ExitCode.OK;
    }
}
