package org.onefold.it.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.Sdk;

/** Fills a store with objects of every kind, and remembers the bytes that it sent. */
final class FixtureContents {
    static final String TAGS = "<Tagging><TagSet><Tag><Key>kept</Key><Value>for ever</Value></Tag></TagSet></Tagging>";

    private static final String CRC = "x-amz-checksum-crc32";

    /** For each object's path, the contents of all its versions. */
    final Map<String, Set<String>> digests = new TreeMap<>();

    /** Stores the objects that will be in the journal's snapshot. */
    void putFirst(FixtureClient client) {
        client.change("PUT", "/objects", "");
        put(client, "/objects/noise", Samples.NOISE);
        byte[] blanked = Samples.NOISE.clone();
        Arrays.fill(blanked, 5000, 5100, (byte) ' ');
        put(client, "/objects/blanked", blanked);
        put(client, "/objects/text", Samples.TEXT);
        put(client, "/objects/edited", Samples.EDITED);
        put(client, "/objects/edited-twice", Samples.EDITED_TWICE);
        put(client, "/objects/long/" + "k".repeat(1000), Samples.text(10, 100));
        client.change("PUT", "/objects/deleted", new String(Samples.text(11, 9000), UTF_8));
        client.change("DELETE", "/objects/deleted", "");

        client.change("PUT", "/versions", "");
        put(client, "/versions/notes", Samples.text(12, 300), "x-amz-tagging", "kept=for%20ever");
        client.change("PUT", "/versions?versioning", versioning("Enabled"));
        put(client, "/versions/notes", Samples.text(13, 300));
        put(client, "/versions/hidden", Samples.text(14, 300));
        client.change("DELETE", "/versions/hidden", "");
        client.change("PUT", "/versions?versioning", versioning("Suspended"));
        put(client, "/versions/suspended", Samples.text(15, 300));
        client.admin("POST", "buckets/versions/clones", "{\"name\":\"clone\"}");
    }

    /** Stores the objects that will be only in the journal's logs. It needs the buckets of {@link FixtureSettings}. */
    void putLater(FixtureClient client, Fixture fixture) {
        put(client, "/objects/empty", new byte[0]);
        put(
                client,
                "/objects/" + FixtureClient.encoded("grüße/文 書"),
                Samples.text(20, 500),
                "content-type",
                "text/plain; charset=utf-8",
                "cache-control",
                "max-age=60",
                "content-language",
                "de",
                "x-amz-meta-origin",
                "a fixture",
                "x-amz-tagging",
                "a=1&b=2",
                "x-amz-acl",
                "public-read");
        for (String name : "CRC32 CRC32C CRC64NVME SHA1 SHA256 SHA512 MD5 XXHASH64 XXHASH3 XXHASH128".split(" ", -1)) {
            byte[] bytes = name.getBytes(UTF_8);
            put(client, "/objects/checksum/" + name, bytes, "x-amz-checksum-" + name, Sdk.checksum(name, bytes));
        }
        byte[] twoFrames = Samples.text(21, 33_000);
        put(client, "/objects/sse-c", twoFrames, CRC, Sdk.checksum("CRC32", twoFrames));
        if (fixture == Fixture.ENCRYPTED) {
            put(client, "/objects/sse-s3", Samples.text(22, 200), "x-amz-server-side-encryption", "AES256");
        }
        put(client, "/locked/by-default", Samples.text(23, 200), "x-amz-object-lock-legal-hold", "OFF");
        put(
                client,
                "/locked/held",
                Samples.text(24, 200),
                "x-amz-object-lock-mode",
                "COMPLIANCE",
                "x-amz-object-lock-retain-until-date",
                "2200-01-02T03:04:05.678Z",
                "x-amz-object-lock-legal-hold",
                "ON");
        put(client, "/deferred/waiting", Samples.text(25, 6000));
        put(client, "/off/apart", Samples.text(26, 6000));
        putInParts(client);
    }

    private void putInParts(FixtureClient client) {
        String id = begin(client, "/objects/parts", "x-amz-checksum-algorithm", "CRC32");
        part(client, "/objects/parts", id, 1, Samples.LONG_PART);
        part(client, "/objects/parts", id, 4, Samples.NOISE);
        complete(client, "/objects/parts", id, Hashes.join(List.of(Samples.LONG_PART, Samples.NOISE)));

        id = begin(client, "/objects/range");
        client.change(
                "PUT",
                "/objects/range?partNumber=1&uploadId=" + id,
                "",
                "x-amz-copy-source",
                "/objects/noise",
                "x-amz-copy-source-range",
                "bytes=100-9099");
        complete(client, "/objects/range", id, Arrays.copyOfRange(Samples.NOISE, 100, 9100));

        id = begin(client, "/objects/sse-c-parts", "x-amz-checksum-algorithm", "CRC32");
        part(client, "/objects/sse-c-parts", id, 3, Samples.text(27, 400));
        complete(client, "/objects/sse-c-parts", id, Samples.text(27, 400));

        id = begin(
                client,
                "/objects/open",
                "x-amz-checksum-algorithm",
                "CRC32",
                "x-amz-checksum-type",
                "FULL_OBJECT",
                "x-amz-meta-begun",
                "long ago",
                "x-amz-tagging",
                "open=yes");
        part(client, "/objects/open", id, 1, Samples.LONG_PART);
    }

    private static String begin(FixtureClient client, String object, String... headers) {
        return client.change("POST", object + "?uploads", "", headers).one("UploadId");
    }

    static void part(FixtureClient client, String object, String id, int number, byte[] bytes) {
        client.send(
                        "PUT",
                        object + "?partNumber=" + number + "&uploadId=" + id,
                        bytes,
                        CRC,
                        Sdk.checksum("CRC32", bytes))
                .expect(200);
    }

    private void complete(FixtureClient client, String object, String id, byte[] whole) {
        client.complete(object, id);
        digests.put(object, Set.of(RecordedResponses.digest(whole)));
    }

    private void put(FixtureClient client, String object, byte[] bytes, String... headers) {
        client.send("PUT", object, bytes, headers).expect(200);
        digests.computeIfAbsent(object, first -> new HashSet<>()).add(RecordedResponses.digest(bytes));
    }

    private static String versioning(String status) {
        return "<VersioningConfiguration><Status>" + status + "</Status></VersioningConfiguration>";
    }
}
