package org.onefold.it.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onefold.cluster.rig.PostgresServer;
import org.onefold.it.rig.ServerProcess;

/** Gateway and cluster stores of format 1 give the responses that they gave when they were made, and remain usable. */
class RemoteFormatIT {
    private static PostgresServer database;

    @BeforeAll
    static void startDatabase() {
        database = PostgresServer.create();
    }

    @AfterAll
    static void stopDatabase() {
        if (database != null) {
            database.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void itOpensWholeAndSurvivesWritesJobsAndARestart(RemoteFixture fixture) throws IOException {
        RemoteStore store = new RemoteStore(fixture, database).load();
        RecordedResponses original;
        RecordedResponses beforeRestart;
        try (ServerProcess server = store.serve()) {
            var client = new FixtureClient(server);
            original = new RecordedResponses(client);
            original.expectAllOf(fixture.recorded());
            FormatIT.expectTheStoredKeyAndPolicyToCount(server);
            FormatIT.deduplicateAgainstIt(client);
            FormatIT.completeTheOpenUpload(client);
            assertThat(client.job("optimize").get("objects").asInt()).isPositive();
            client.job("reclaim");
            assertThat(client.job("scrub").get("damagedSegments").asInt()).isZero();
            beforeRestart = new RecordedResponses(client);
            FixtureMaker.stop(client);
        }

        try (ServerProcess server = store.serve()) {
            var client = new FixtureClient(server);
            Map<String, List<String>> responses = new RecordedResponses(client).responses;
            expectTheSameVersions(original, responses);
            expectTheSameVersions(beforeRestart, responses);
            FixtureMaker.stop(client);
        }
        store.expectNoDamage();
    }

    @ParameterizedTest
    @EnumSource(names = {"GATEWAY", "GATEWAY_ENCRYPTED"})
    void aGatewayIsRebuiltFromItsBucketAlone(RemoteFixture fixture) throws IOException {
        RemoteStore store = new RemoteStore(fixture, database).load();

        store.repairOnAnotherMachine();

        try (ServerProcess server = store.serve()) {
            var client = new FixtureClient(server);
            new RecordedResponses(client).expectAllOf(fixture.recorded());
            FormatIT.completeTheOpenUpload(client);
        }
    }

    private static void expectTheSameVersions(RecordedResponses before, Map<String, List<String>> after) {
        before.responses.forEach((request, recorded) -> {
            if (request.contains("?versionId=")) {
                assertThat(after.get(request)).as(request).isEqualTo(recorded);
            }
        });
    }
}
