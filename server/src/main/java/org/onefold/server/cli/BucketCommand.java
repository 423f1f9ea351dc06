package org.onefold.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.model.DedupMode;
import org.onefold.server.cli.Converters.BucketNameConverter;
import org.onefold.server.text.TextTable;
import org.onefold.server.text.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** {@code onefold bucket}. */
@Command(
        name = "bucket",
        header = "Lists buckets, changes their settings, and clones them.",
        footer = {"%nExamples:", "  onefold bucket list", "  onefold bucket set backups --dedup deferred --quota 2T"},
        subcommands = {BucketCommand.ListBuckets.class, BucketCommand.SetBucket.class, BucketCommand.CloneBucket.class})
@SuppressWarnings("FieldCanBeFinal")
final class BucketCommand {
    private static void print(Iterable<JsonNode> buckets, PrintWriter out) {
        var table = new TextTable("bucket", "owner", "domain", "dedup", "uploaded", "waiting", "quota");
        buckets.forEach(bucket -> table.row(
                bucket.path("name").asText(),
                bucket.path("owner").asText(),
                bucket.path("domain").asText(),
                bucket.path("dedup").asText(),
                Units.formatSize(bucket.path("logicalBytes").asLong()),
                Units.formatSize(bucket.path("waitingBytes").asLong()),
                bucket.hasNonNull("quotaBytes")
                        ? Units.formatSize(bucket.get("quotaBytes").asLong())
                        : "none"));
        table.print(out);
    }

    @Command(
            name = "list",
            header = "Lists the buckets with their settings.",
            footer = {"%nExamples:", "  onefold bucket list --json"})
    static final class ListBuckets extends AdminCommand {
        @Override
        JsonNode sendRequest() throws InterruptedException {
            return admin().get("/buckets");
        }

        @Override
        void printResponse(JsonNode buckets, PrintWriter out) {
            print(buckets, out);
        }
    }

    @Command(
            name = "set",
            header = "Changes a bucket's settings. They apply to later writes.",
            footer = {
                "%nExamples:",
                "  onefold bucket set backups --dedup deferred",
                "  onefold bucket set images --domain builds --quota 500G",
                "  onefold bucket set images --quota none"
            })
    static final class SetBucket extends AdminCommand {
        @Parameters(paramLabel = "BUCKET", converter = BucketNameConverter.class, description = "The bucket to change.")
        private String bucket = "";

        @Option(
                names = "--domain",
                paramLabel = "NAME",
                description = "The deduplication domain. Buckets share data only within a domain.")
        private @Nullable String domain;

        @Option(names = "--dedup", paramLabel = "WHEN", description = "When to deduplicate: inline, deferred or off.")
        private @Nullable DedupMode dedup;

        @Option(names = "--quota", paramLabel = "SIZE", description = "The maximum size before deduplication, or none.")
        private @Nullable String quota;

        @Override
        JsonNode sendRequest() throws InterruptedException {
            ObjectNode change = JsonNodeFactory.instance.objectNode();
            Optional.ofNullable(domain).ifPresent(name -> change.put("domain", name));
            Optional.ofNullable(dedup).ifPresent(when -> change.put("dedup", when.toString()));
            Optional.ofNullable(quota).ifPresent(size -> change.put("quotaBytes", quotaBytes(size)));
            if (change.isEmpty()) {
                throw new ParameterException(command(), "give at least one setting: --domain, --dedup or --quota");
            }
            return admin().send("PATCH", "/buckets/" + bucket, change);
        }

        private @Nullable Long quotaBytes(String size) {
            try {
                return size.strip().matches("(?i)none|off") ? null : Units.parseSize(size);
            } catch (IllegalArgumentException e) {
                throw new ParameterException(command(), "--quota: " + e.getMessage() + "; use none for no quota");
            }
        }

        @Override
        void printResponse(JsonNode changed, PrintWriter out) {
            print(List.of(changed), out);
        }
    }

    @Command(
            name = "clone",
            header = "Copies a bucket as it is now, sharing all its data.",
            footer = {"%nExamples:", "  onefold bucket clone backups backups-before-upgrade"})
    static final class CloneBucket extends AdminCommand {
        @Parameters(
                index = "0",
                paramLabel = "BUCKET",
                converter = BucketNameConverter.class,
                description = "The bucket to copy.")
        private String bucket = "";

        @Parameters(
                index = "1",
                paramLabel = "NEW_BUCKET",
                converter = BucketNameConverter.class,
                description = "The copy's name.")
        private String name = "";

        @Override
        JsonNode sendRequest() throws InterruptedException {
            return admin().send(
                            "POST",
                            "/buckets/" + bucket + "/clones",
                            JsonNodeFactory.instance.objectNode().put("name", name));
        }

        @Override
        void printResponse(JsonNode clone, PrintWriter out) {
            print(List.of(clone), out);
        }
    }
}
