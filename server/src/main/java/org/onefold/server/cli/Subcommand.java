package org.onefold.server.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** One command of the program. Its flags are set before it is called, and it returns its exit code. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    /** Has its output streams, and is what a mistake of usage is blamed on. */
    final CommandLine command() {
        return requireNonNull(spec).commandLine();
    }
}
