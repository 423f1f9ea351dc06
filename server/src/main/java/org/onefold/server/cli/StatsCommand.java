package org.onefold.server.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.onefold.server.text.ByteSizes;
import org.onefold.server.text.Ratios;
import org.onefold.server.text.TextTable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code onefold stats}. */
@Command(
        name = "stats",
        header = "Shows what the store and each bucket hold, and what that takes.",
        footer = {
            "%nExamples:",
            "  onefold stats",
            "  onefold stats backups --json",
            "  onefold stats --admin-endpoint https://store.example.com:9001"
        },
        description = "Asks a running server, with the key in ONEFOLD_ACCESS_KEY and ONEFOLD_SECRET_KEY.")
@SuppressWarnings("FieldCanBeFinal")
final class StatsCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "BUCKET",
            converter = BucketArgument.class,
            description = "Only this bucket.")
    private @Nullable String bucket;

    @Option(names = "--json", description = "Print the admin API's answer.")
    private boolean json;

    @Mixin
    private AdminClient admin = new AdminClient();

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        JsonNode figures = admin.get(bucket == null ? "/stats" : "/buckets/" + bucket);
        var table = new TextTable(
                "bucket", "objects", "uploaded", "unique", "stored", "exclusive", "dedup", "compression", "total");
        if (json) {
            out.println(figures.toPrettyString());
        } else if (bucket != null) {
            add(table, figures);
            table.print(out);
        } else {
            admin.get("/buckets").forEach(each -> add(table, each));
            add(table, figures);
            table.print(out);
            out.printf(
                    "%nOn disk: %s, of which %s is reclaimable.%n",
                    size(figures, "diskBytes"), size(figures, "reclaimableBytes"));
        }
        out.flush();
        return CommandLine.ExitCode.OK;
    }

    private static void add(TextTable table, JsonNode figures) {
        table.row(
                figures.path("name").asText("(whole store)"),
                String.format(Locale.ROOT, "%,d", figures.path("objects").asLong()),
                size(figures, "logicalBytes"),
                size(figures, "uniqueBytes"),
                size(figures, "storedBytes"),
                figures.has("name") ? size(figures, "exclusiveBytes") : "",
                ratio(figures, "dedupRatio"),
                ratio(figures, "compressionRatio"),
                ratio(figures, "totalRatio"));
    }

    private static String size(JsonNode figures, String field) {
        return ByteSizes.format(figures.path(field).asLong());
    }

    private static String ratio(JsonNode figures, String field) {
        return Ratios.format(figures.path(field).asDouble());
    }
}
