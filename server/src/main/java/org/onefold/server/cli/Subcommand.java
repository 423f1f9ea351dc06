package org.onefold.server.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * The base class of all subcommands. Picocli sets the flags and then calls {@code call}, which returns the exit code.
 */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    /** Returns picocli's command line, which provides the output streams and the context for usage errors. */
    final CommandLine command() {
        return requireNonNull(spec).commandLine();
    }
}
