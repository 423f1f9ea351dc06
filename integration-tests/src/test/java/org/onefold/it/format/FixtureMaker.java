package org.onefold.it.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;

/** Writes the fixtures of a new format, with the packaged jar. It runs only if it is named. */
class FixtureMaker {
    @ParameterizedTest
    @EnumSource
    void make(Fixture fixture) throws IOException, InterruptedException {
        assertThat(fixture.zip())
                .as("a released format's fixture must never be made again")
                .doesNotExist();
        var contents = new FixtureContents();
        Path data = Scratch.directory();
        try (ServerProcess server = fixture.serve(data, "--segment-size", "4K", "--recompress-after", "1s")) {
            var client = new FixtureClient(server);
            putFirstAndRunJobs(client, contents, fixture);
            stop(client);
        }
        data = fixture == Fixture.PLAIN ? InterruptedClone.addedTo(data) : data;
        // A repair ends by writing a snapshot.
        fixture.repair(data);
        RecordedResponses recorded;
        try (ServerProcess server = fixture.serve(data)) {
            var client = new FixtureClient(server);
            contents.putLater(client, fixture);
            recorded = new RecordedResponses(client);
            stop(client);
        }

        expectWhatWasSent(contents, recorded);
        assertThat(RecordKinds.in(data)).containsAll(RecordKinds.wantedIn(fixture));
        for (Path file : Scratch.files(data)) {
            assertThat(Files.readString(file, ISO_8859_1)
                            .contains(data.getParent().toString()))
                    .as("%s names a directory of this machine", file)
                    .isFalse();
        }
        Files.createDirectories(fixture.zip().getParent());
        Fixture.pack(data, fixture.zip());
        recorded.writeTo(fixture.recorded());
    }

    static void putFirstAndRunJobs(FixtureClient client, FixtureContents contents, Fixture fixture)
            throws InterruptedException {
        contents.putFirst(client);
        FixtureSettings.put(client, fixture);
        client.job("optimize");
        // Wait until the segments are old enough for the next run to recompress them.
        Thread.sleep(1500);
        client.change("PUT", "/objects/deleted", "so that the next run has a young segment to take note of");
        client.change("DELETE", "/objects/deleted", "");
        List.of("optimize", "reclaim", "scrub").forEach(client::job);
    }

    static void expectWhatWasSent(FixtureContents contents, RecordedResponses recorded) {
        contents.digests.forEach((object, sent) -> assertThat(recorded.responses.entrySet().stream()
                        .filter(response -> response.getKey().startsWith(object + "?"))
                        .flatMap(response -> response.getValue().stream()))
                .as(object)
                .containsAll(sent));
    }

    /** Stops the server cleanly. Requesting the statistics first makes the stop add a sample to the history. */
    static void stop(FixtureClient client) {
        client.storedBytes();
        client.server().process().terminate();
        client.server().process().await();
    }
}
