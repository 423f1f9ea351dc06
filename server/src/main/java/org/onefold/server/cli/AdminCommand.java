package org.onefold.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that sends one request to the admin API and prints the response. */
@SuppressWarnings("FieldCanBeFinal")
abstract class AdminCommand extends Subcommand {
    @Option(names = "--json", description = "Print the admin API's JSON response.")
    private boolean json;

    @Mixin
    private AdminClient admin = new AdminClient();

    abstract JsonNode sendRequest() throws InterruptedException;

    /** Prints the response in human-readable form, when {@code --json} is not given. */
    abstract void printResponse(JsonNode response, PrintWriter out) throws InterruptedException;

    int exitCode(JsonNode response) {
        return CommandLine.ExitCode.OK;
    }

    final AdminClient admin() {
        return admin;
    }

    @Override
    public Integer call() throws InterruptedException {
        JsonNode response = sendRequest();
        PrintWriter out = command().getOut();
        if (json) {
            out.println(response.toPrettyString());
        } else {
            printResponse(response, out);
        }
        out.flush();
        return exitCode(response);
    }
}
