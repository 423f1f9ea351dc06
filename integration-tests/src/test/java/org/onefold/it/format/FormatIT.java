package org.onefold.it.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.SigV4;

/** A store of format 1 gives the responses that it gave when it was created, and remains usable. */
class FormatIT {
    @ParameterizedTest
    @EnumSource
    void theFixtureHasEveryKindOfRecord(Fixture fixture) throws IOException {
        assertThat(RecordKinds.in(Fixture.unpack(fixture.zip()))).containsAll(RecordKinds.wantedIn(fixture));
    }

    @ParameterizedTest
    @EnumSource
    void theFixtureGivesItsRecordedResponses(Fixture fixture) throws IOException {
        use(fixture, Fixture.unpack(fixture.zip()));
    }

    @ParameterizedTest
    @EnumSource
    void aRepairFromJournalAndPacksGivesTheSameResponses(Fixture fixture) throws IOException {
        Path data = Fixture.unpack(fixture.zip());

        fixture.repair(data);

        use(fixture, data);
    }

    /** Format 1 has no digests, so the upgrade must not vouch for a catalog that hides rows. */
    @ParameterizedTest
    @EnumSource
    void aDamagedCatalogIsNotUpgradedButRepaired(Fixture fixture) throws IOException {
        Path data = Fixture.unpack(fixture.zip());
        hideOneReference(data.resolve("lmdb/catalog.mdb"));

        Program.Outcome refusal = fixture.withKey(Jar.command(Jar.serve(data))).run();

        assertThat(refusal.errors()).contains("compared with the journal, table 130", "onefold repair");
        fixture.run("repair", data);
        use(fixture, data);
    }

    /** Takes a row of table 130 out of the list of rows of each of LMDB's leaf pages. */
    private static void hideOneReference(Path catalog) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(catalog)).order(ByteOrder.LITTLE_ENDIAN);
        for (int page = 2 * 4096; page < file.capacity(); page += 4096) {
            int end = file.getChar(page + 10) == 2 ? file.getChar(page + 12) - 2 : 0;
            for (int row = 18; row <= end; row += 2) {
                if (file.get(page + file.getChar(page + row) + 8) == (byte) 130) {
                    file.putChar(page + 12, (char) end).put(page + row, file.array(), page + row + 2, end - row);
                    break;
                }
            }
        }
        Files.write(catalog, file.array());
    }

    private static void use(Fixture fixture, Path data) throws IOException {
        try (ServerProcess server = fixture.serve(data)) {
            var client = new FixtureClient(server);
            var recorded = new RecordedResponses(client);
            recorded.expectAllOf(fixture.recorded());
            expectTheStoredKeyAndPolicyToCount(server);
            deduplicateAgainstIt(client);
            completeTheOpenUpload(client);
            finishPendingWork(client, fixture, recorded);
        }
        assertThat(fixture.run("check", data)).contains("No damage.");
    }

    static void expectTheStoredKeyAndPolicyToCount(ServerProcess server) {
        SigV4 reader = SigV4.root().withKey(FixtureSettings.READER, FixtureSettings.READERS_SECRET);
        assertThat(Keys.send(server.request("GET", "/objects/text"), reader)
                        .expect(200)
                        .body())
                .isEqualTo(Samples.TEXT);
        Keys.send(server.request("DELETE", "/objects/text"), reader).expect(403, "AccessDenied");
        Keys.send(server.request("GET", "/documents"), null).expect(200);
    }

    static void deduplicateAgainstIt(FixtureClient client) {
        long before = client.storedBytes();
        for (byte[] known : List.of(Samples.NOISE, Samples.TEXT, Samples.EDITED, Samples.EDITED_TWICE)) {
            putAndRead(client, known);
        }
        assertThat(client.storedBytes()).isEqualTo(before);

        putAndRead(client, Samples.edited(Samples.NOISE, 7));
        assertThat(client.storedBytes() - before).isBetween(1L, Samples.NOISE.length / 2L);
    }

    private static void putAndRead(FixtureClient client, byte[] bytes) {
        String object = "/objects/" + Hashes.sha256(bytes);
        client.send("PUT", object, bytes).expect(200);
        assertThat(client.get(object).body()).isEqualTo(bytes);
    }

    static void completeTheOpenUpload(FixtureClient client) {
        String id = client.get("/objects?uploads").one("UploadId");
        FixtureContents.part(client, "/objects/open", id, 2, Samples.TEXT);
        client.complete("/objects/open", id);

        byte[] whole = Hashes.join(List.of(Samples.LONG_PART, Samples.TEXT));
        RawResponse object = client.get("/objects/open", "x-amz-checksum-mode", "ENABLED");
        assertThat(RecordedResponses.digest(object.body())).isEqualTo(RecordedResponses.digest(whole));
        assertThat(object.header("x-amz-checksum-crc32")).isEqualTo(Sdk.checksum("CRC32", whole));
        assertThat(object.header("x-amz-meta-begun")).isEqualTo("long ago");
        assertThat(client.get("/objects/open?tagging").one("Key")).isEqualTo("open");
    }

    /** Finishes the deferred object and the interrupted clone. Neither that nor a reclaim may change any version. */
    private static void finishPendingWork(FixtureClient client, Fixture fixture, RecordedResponses before) {
        assertThat(client.job("optimize").get("objects").asInt()).isPositive();
        client.job("reclaim");

        Map<String, List<String>> after = new RecordedResponses(client).responses;
        before.responses.forEach((request, recorded) -> {
            if (request.contains("?versionId=")) {
                assertThat(after.get(request)).as(request).isEqualTo(recorded);
            }
            if (request.startsWith("/clone/") && fixture == Fixture.PLAIN) {
                assertThat(after.get(request.replace("/clone/", "/unfinished/")))
                        .as(request)
                        .isEqualTo(recorded);
            }
        });
    }
}
