package org.onefold.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.PercentCoding;
import org.onefold.server.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code onefold key}. */
@Command(
        name = "key",
        header = "Lists, creates and deletes access keys.",
        footer = {"%nExamples:", "  onefold key create laptop --grant backups=write-no-delete", "  onefold key list"},
        subcommands = {KeyCommand.ListKeys.class, KeyCommand.CreateKey.class, KeyCommand.DeleteKey.class})
@SuppressWarnings("FieldCanBeFinal")
final class KeyCommand {
    @Command(
            name = "list",
            header = "Lists the keys, without their secrets.",
            footer = {"%nExamples:", "  onefold key list", "  onefold key list --json"})
    static final class ListKeys extends AdminCommand {
        @Override
        JsonNode sendRequest() throws InterruptedException {
            return admin().get("/keys");
        }

        @Override
        void printResponse(JsonNode keys, PrintWriter out) {
            var table = new TextTable("access key", "name", "admin", "grants");
            keys.forEach(key -> table.row(
                    key.path("accessKey").asText(),
                    key.path("name").asText(),
                    key.path("admin").asBoolean() ? "yes" : "no",
                    key.path("grants")
                            .propertyStream()
                            .map(grant ->
                                    grant.getKey() + "=" + grant.getValue().asText())
                            .collect(Collectors.joining(","))));
            table.print(out);
        }
    }

    @Command(
            name = "create",
            header = "Creates a key and prints its secret, which cannot be shown again.",
            footer = {
                "%nExamples:",
                "  onefold key create laptop",
                "  onefold key create laptop --grant backups=write-no-delete,images=read",
                "  onefold key create operator --admin"
            })
    static final class CreateKey extends AdminCommand {
        @Parameters(
                paramLabel = "NAME",
                description = "The key's owner. Keys with the same owner own the same buckets.")
        private String name = "";

        @Option(
                names = "--grant",
                paramLabel = "BUCKET=ACCESS",
                split = ",",
                description = "Set the key's access to a bucket: read, write-no-delete or write.")
        private Map<String, String> grants = new LinkedHashMap<>();

        @Option(names = "--admin", description = "Allow the key to use the admin port.")
        private boolean isAdmin;

        // Not named --access-key and --secret-key, because the environment variables of those flags would be the ones
        // that hold the key this command authenticates with.
        @Option(names = "--new-access-key", paramLabel = "ID", description = "The access key (default: random).")
        private @Nullable String id;

        @Option(names = "--new-secret-key", paramLabel = "SECRET", description = "The secret key (default: random).")
        private @Nullable String secret;

        @Override
        JsonNode sendRequest() throws InterruptedException {
            ObjectNode key =
                    JsonNodeFactory.instance.objectNode().put("name", name).put("admin", isAdmin);
            grants.forEach(key.putObject("grants")::put);
            if (id != null) {
                key.put("accessKey", id);
            }
            return admin().send("POST", "/keys", secret == null ? key : key.put("secretKey", secret));
        }

        @Override
        void printResponse(JsonNode key, PrintWriter out) {
            out.println("AWS_ACCESS_KEY_ID=" + key.path("accessKey").asText());
            out.println("AWS_SECRET_ACCESS_KEY=" + key.path("secretKey").asText());
        }
    }

    @Command(
            name = "delete",
            header = "Deletes a key. Its owner's buckets are kept.",
            footer = {"%nExamples:", "  onefold key delete 7KQ2M4XW9ZB3TD6HJ5RA"})
    static final class DeleteKey extends AdminCommand {
        @Parameters(paramLabel = "ACCESS_KEY", description = "The access key, as shown by onefold key list.")
        private String id = "";

        @Override
        JsonNode sendRequest() throws InterruptedException {
            return admin().send("DELETE", "/keys/" + PercentCoding.encode(id));
        }

        @Override
        void printResponse(JsonNode key, PrintWriter out) {
            out.println("Deleted " + id + " of " + key.path("name").asText() + ".");
        }
    }
}
