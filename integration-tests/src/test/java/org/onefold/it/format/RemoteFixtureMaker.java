package org.onefold.it.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onefold.cluster.rig.PostgresServer;
import org.onefold.it.rig.ServerProcess;

/** Writes the gateway and cluster fixtures of a new format, with the packaged jar. It runs only if it is named. */
class RemoteFixtureMaker {
    @ParameterizedTest
    @EnumSource
    void make(RemoteFixture fixture) throws IOException, InterruptedException {
        assertThat(fixture.zip())
                .as("a released format's fixture must never be made again")
                .doesNotExist();
        try (PostgresServer database = PostgresServer.create()) {
            var store = new RemoteStore(fixture, database);
            var contents = new FixtureContents();
            try (ServerProcess server = store.serve("--segment-size", "4K", "--recompress-after", "1s")) {
                var client = new FixtureClient(server);
                FixtureMaker.putFirstAndRunJobs(client, contents, fixture.local);
                FixtureMaker.stop(client);
            }
            if (!fixture.cluster) {
                // A repair ends with a snapshot, so the bucket gets both kinds of journal file.
                store.repairOnAnotherMachine();
            }
            RecordedResponses recorded;
            try (ServerProcess server = store.serve()) {
                var client = new FixtureClient(server);
                contents.putLater(client, fixture.local);
                recorded = new RecordedResponses(client);
                FixtureMaker.stop(client);
            }

            FixtureMaker.expectWhatWasSent(contents, recorded);
            store.save();
            recorded.writeTo(fixture.recorded());
        }
    }
}
