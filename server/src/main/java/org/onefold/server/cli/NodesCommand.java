package org.onefold.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import org.onefold.server.text.TextTable;
import org.onefold.server.text.Units;
import picocli.CommandLine.Command;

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
final class NodesCommand extends AdminCommand {
    @Override
    JsonNode sendRequest() throws InterruptedException {
        return admin().get("/nodes");
    }

    @Override
    void printResponse(JsonNode nodes, PrintWriter out) {
        if (nodes.isEmpty()) {
            out.println("This server is not part of a cluster.");
        } else {
            var table = new TextTable("address", "name", "state", "capacity", "groups", "segments", "running");
            nodes.forEach(node -> table.row(
                    node.path("address").asText("(none)"),
                    node.path("name").asText(),
                    node.path("late").asBoolean() ? "late" : "up",
                    Units.formatSize(node.path("capacityBytes").asLong()),
                    String.format(Locale.ROOT, "%,d", node.path("groups").asLong()),
                    String.format(Locale.ROOT, "%,d", node.path("segments").asLong()),
                    node.path("jobs").valueStream().map(JsonNode::asText).collect(Collectors.joining(","))));
            table.print(out);
        }
    }
}
