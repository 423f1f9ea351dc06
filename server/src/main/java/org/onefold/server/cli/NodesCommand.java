package org.onefold.server.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.server.text.ByteSizes;
import org.onefold.server.text.TextTable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code onefold nodes}. */
@Command(
        name = "nodes",
        header = "Shows a cluster's nodes and their shares of the index.",
        footer = {
            "%nExamples:",
            "  onefold nodes",
            "  onefold nodes --admin-endpoint https://node1.example.com:9001 --json"
        },
        description = "Asks a running node, with the key in ONEFOLD_ACCESS_KEY and ONEFOLD_SECRET_KEY.")
@SuppressWarnings("FieldCanBeFinal")
final class NodesCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--json", description = "Print the admin API's answer.")
    private boolean json;

    @Mixin
    private AdminClient admin = new AdminClient();

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        JsonNode nodes = admin.get("/nodes");
        if (json) {
            out.println(nodes.toPrettyString());
        } else if (nodes.isEmpty()) {
            out.println("This server is not part of a cluster.");
        } else {
            var table = new TextTable("address", "name", "state", "capacity", "groups", "segments", "running");
            nodes.forEach(node -> table.row(
                    node.path("address").asText("(none)"),
                    node.path("name").asText(),
                    node.path("late").asBoolean() ? "late" : "up",
                    ByteSizes.format(node.path("capacityBytes").asLong()),
                    String.format(Locale.ROOT, "%,d", node.path("groups").asLong()),
                    String.format(Locale.ROOT, "%,d", node.path("segments").asLong()),
                    node.path("jobs").valueStream().map(JsonNode::asText).collect(Collectors.joining(","))));
            table.print(out);
        }
        out.flush();
        return CommandLine.ExitCode.OK;
    }
}
