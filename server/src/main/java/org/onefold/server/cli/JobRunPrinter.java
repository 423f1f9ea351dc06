package org.onefold.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Locale;
import org.onefold.server.text.PrintableText;
import org.onefold.server.text.TextTable;
import org.onefold.server.text.Units;

/** Prints job runs in human-readable form. */
final class JobRunPrinter {
    private JobRunPrinter() {}

    static void printList(JsonNode runs, PrintWriter out) {
        if (runs.isEmpty()) {
            out.println("No job has run yet.");
            return;
        }
        var table = new TextTable("job", "id", "started", "state");
        for (JsonNode run : runs) {
            String state = run.path("state").asText();
            table.row(
                    title(run),
                    run.path("id").asText(),
                    run.path("started").asText("").replaceFirst("\\.\\d+", ""),
                    state.equals("running")
                            ? ProgressLine.describe(
                                    run.at("/progress/stage").asText(),
                                    run.at("/progress/doneBytes").asLong(),
                                    run.at("/progress/totalBytes").asLong())
                            : state);
        }
        table.print(out);
    }

    static void printRun(JsonNode run, PrintWriter out) {
        String message = run.hasNonNull("message") ? ": " + run.get("message").asText() : "";
        out.println(title(run) + " " + run.path("id").asText() + " "
                + run.path("state").asText() + message);
        run.path("report").properties().forEach(field -> {
            JsonNode value = field.getValue();
            String label = field.getKey().replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
            if (label.endsWith(" bytes")) {
                out.println("  " + label.replaceFirst(" bytes$", ": ") + Units.formatSize(value.asLong()));
            } else if (value.isNumber() || value.isTextual()) {
                out.println("  " + label + ": " + value.asText());
            }
        });
        run.at("/report/damagedObjects")
                .forEach(object -> out.println("damaged: "
                        + PrintableText.objectName(
                                object.path("bucket").asText(),
                                object.path("key").asText(),
                                object.path("versionId").textValue())));
    }

    private static String title(JsonNode run) {
        return run.path("job").asText() + (run.path("dryRun").asBoolean() ? " (dry run)" : "");
    }
}
