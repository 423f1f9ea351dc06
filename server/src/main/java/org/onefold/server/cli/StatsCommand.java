package org.onefold.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.onefold.server.cli.Converters.BucketNameConverter;
import org.onefold.server.text.TextTable;
import org.onefold.server.text.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code onefold stats}. */
@Command(
        name = "stats",
        header = "Shows the space usage of the store and of each bucket.",
        footer = {
            "%nExamples:",
            "  onefold stats",
            "  onefold stats backups --json",
            "  onefold stats --admin-endpoint https://store.example.com:9001"
        },
        description = "Asks a running server, with the key in ONEFOLD_ACCESS_KEY and ONEFOLD_SECRET_KEY.")
final class StatsCommand extends AdminCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "BUCKET",
            converter = BucketNameConverter.class,
            description = "Show only this bucket.")
    private @Nullable String bucket;

    @Override
    JsonNode sendRequest() throws InterruptedException {
        return admin().get(bucket == null ? "/stats" : "/buckets/" + bucket);
    }

    @Override
    void printResponse(JsonNode figures, PrintWriter out) throws InterruptedException {
        var table = new TextTable(
                "bucket", "objects", "uploaded", "unique", "stored", "exclusive", "dedup", "compression", "total");
        if (bucket == null) {
            admin().get("/buckets").forEach(each -> add(table, each));
        }
        add(table, figures);
        table.print(out);
        if (bucket == null) {
            out.printf(
                    "%nOn disk: %s, of which %s is reclaimable.%n",
                    size(figures, "diskBytes"), size(figures, "reclaimableBytes"));
        }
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
        return Units.formatSize(figures.path(field).asLong());
    }

    private static String ratio(JsonNode figures, String field) {
        return Units.formatRatio(figures.path(field).asDouble());
    }
}
