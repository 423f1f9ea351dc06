package org.onefold.it.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;

class AlarmsIT extends BrowserFixture {
    @Test
    void missingPacksAndAHoldOnReclaimAreShownAndTheHoldCanBeReleased() throws IOException {
        Path data = Scratch.directory();
        for (int run = 0; run < 2; run++) {
            try (ServerProcess earlier = ServerProcess.start(data)) {
                earlier.request("PUT", "/bucket-" + run).send().expect(200);
                earlier.request("PUT", "/bucket-" + run + "/key")
                        .body(Generated.bytes(run, 1000))
                        .send()
                        .expect(200);
            }
        }
        Files.delete(Collections.min(Scratch.files(data.resolve("packs"))));
        Files.delete(Collections.max(Scratch.files(data.resolve("journal"))));
        Files.delete(data.resolve("lmdb/catalog.mdb"));
        Jar.command("repair", "--data", data, "--accept-loss").output();

        try (ServerProcess damaged = ServerProcess.start(data)) {
            tab = chromium.visit(damaged).signIn();
            tab.await("Stored data is missing.");
            tab.await("No space is being freed.");

            tab.button("Release the hold").click();
            tab.confirm("Release");

            tab.page.waitForCondition(() -> tab.button("Release the hold").count() == 0);
            assertThat(damaged.admin().json("/api/v1/status").findValuesAsText("code"))
                    .containsExactly("packs_missing");
        }
    }
}
