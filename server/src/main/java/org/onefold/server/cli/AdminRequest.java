package org.onefold.server.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that asks the admin API one thing, and prints the answer. */
@SuppressWarnings("FieldCanBeFinal")
abstract class AdminRequest implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--json", description = "Print the admin API's answer.")
    private boolean json;

    @Mixin
    private AdminClient client = new AdminClient();

    abstract JsonNode ask(AdminClient admin) throws InterruptedException;

    abstract void show(JsonNode answer, PrintWriter out);

    CommandLine command() {
        return requireNonNull(spec).commandLine();
    }

    @Override
    public Integer call() throws InterruptedException {
        JsonNode answer = ask(client);
        PrintWriter out = command().getOut();
        if (json) {
            out.println(answer.toPrettyString());
        } else {
            show(answer, out);
        }
        out.flush();
        return CommandLine.ExitCode.OK;
    }
}
