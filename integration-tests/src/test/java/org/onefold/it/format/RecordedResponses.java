package org.onefold.it.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.RawResponse;

/**
 * Records everything that a store reports about its contents: for each request, the headers, XML elements or JSON
 * fields of the response.
 */
final class RecordedResponses {
    private static final List<String> BUCKET_SUBRESOURCES = List.of(
            "location versioning object-lock acl ownershipControls publicAccessBlock policy tagging cors lifecycle encryption"
                    .split(" ", -1));
    private static final Pattern VOLATILE_FIELDS = Pattern.compile(
            "(date|server|connection|x-amz-request-id|x-amz-id-2|RequestId|HostId|Message|Resource)=.*");
    private static final Pattern ELEMENT = Pattern.compile("<(\\w+)(?: xmlns=\"[^\"]*\")?>([^<]*)</");

    private static final String FIRST_SAMPLE = "first sample";

    final Map<String, List<String>> responses = new TreeMap<>();

    private final Instant recordedAt = Instant.now();
    private final FixtureClient client;

    RecordedResponses(FixtureClient client) {
        this.client = client;
        xml("/").all("Name").forEach(this::bucket);
        for (JsonNode key : client.admin("GET", "keys", "")) {
            fields("key " + key.get("accessKey").asText(), key, "name admin grants");
        }
        fields(FIRST_SAMPLE, client.admin("GET", "history", "").get(0), "time objects logicalBytes storedBytes");
        for (JsonNode run : client.admin("GET", "jobs", "")) {
            fields("job " + run.get("job").asText() + " " + run.get("ended").asText(), run, "state started report");
        }
    }

    private void bucket(String name) {
        fields(
                "bucket " + name,
                client.admin("GET", "buckets/" + name, ""),
                "owner domain dedup quotaBytes objects logicalBytes waitingBytes");
        BUCKET_SUBRESOURCES.forEach(document -> xml("/" + name + "?" + document));
        RawResponse versions = xml("/" + name + "?versions");
        for (int i = 0; i < versions.all("Key").size(); i++) {
            version("/" + name + "/" + FixtureClient.encoded(versions.all("Key").get(i)) + "?versionId="
                    + versions.all("VersionId").get(i));
        }
        RawResponse uploads = xml("/" + name + "?uploads");
        for (int i = 0; i < uploads.all("Key").size(); i++) {
            xml("/" + name + "/" + uploads.all("Key").get(i) + "?uploadId="
                    + uploads.all("UploadId").get(i));
        }
    }

    private void version(String target) {
        RawResponse response = client.get(target, "x-amz-checksum-mode", "ENABLED");
        Stream<String> headers = response.headers().entrySet().stream()
                .map(header -> header.getKey().toLowerCase(Locale.ROOT) + "=" + header.getValue())
                .sorted();
        if (response.status() != 200) {
            note(target, response, headers.filter(header -> header.startsWith("x-amz-")));
            return;
        }
        note(target, response, Stream.concat(Stream.of(digest(response.body())), headers));
        xml(target + "&acl");
        if (response.header("x-amz-tagging-count") != null) {
            xml(target + "&tagging");
        }
        if (response.header("etag").contains("-")) {
            xml(target + "&attributes", "x-amz-object-attributes", "Checksum,ObjectParts");
        }
    }

    static String digest(byte[] content) {
        return "sha256=" + Hashes.sha256(content);
    }

    private RawResponse xml(String target, String... headers) {
        RawResponse response = client.get(target, headers);
        note(
                target,
                response,
                response.text().startsWith("{")
                        ? Stream.of(response.text())
                        : ELEMENT.matcher(response.text()).results().map(leaf -> leaf.group(1) + "=" + leaf.group(2)));
        return response;
    }

    private void note(String target, RawResponse response, Stream<String> recorded) {
        responses.put(
                target,
                Stream.concat(Stream.of("status=" + response.status()), recorded)
                        .filter(VOLATILE_FIELDS.asMatchPredicate().negate())
                        .toList());
    }

    private void fields(String request, JsonNode response, String names) {
        responses.put(
                request,
                Stream.of(names.split(" ", -1))
                        .map(name -> name + "=" + response.required(name))
                        .toList());
    }

    /** Writes one line for each request, followed by the values from its response, separated by tabs. */
    void writeTo(Path file) throws IOException {
        Files.write(
                file,
                responses.entrySet().stream()
                        .map(response -> response.getKey() + "\t" + String.join("\t", response.getValue()))
                        .toList());
    }

    /**
     * Asserts the same requests as in the file, and that each response includes the recorded values. A later release
     * may return more.
     */
    void expectAllOf(Path file) throws IOException {
        List<List<String>> lines = Files.readAllLines(file).stream()
                .map(line -> List.of(line.split("\t", -1)))
                // The history hides samples whose time is later than this machine's clock.
                .map(line -> line.get(0).equals(FIRST_SAMPLE)
                                && Instant.parse(line.get(1).split("\"", -1)[1]).isAfter(recordedAt)
                        ? line.subList(0, 1)
                        : line)
                .toList();
        assertThat(responses.keySet())
                .containsExactlyElementsOf(
                        lines.stream().map(line -> line.get(0)).toList());
        lines.stream()
                .filter(line -> line.size() > 1)
                .forEach(line -> assertThat(responses.get(line.get(0)))
                        .as(line.get(0))
                        .containsSubsequence(line.subList(1, line.size())));
    }
}
