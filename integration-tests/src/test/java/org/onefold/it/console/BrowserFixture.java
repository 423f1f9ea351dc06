package org.onefold.it.console;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;

/** Gives a test class a browser and a server, and each test its own tab. */
abstract class BrowserFixture {
    static Chromium chromium;
    static ServerProcess server;
    Tab tab;

    @BeforeAll
    static void start() {
        chromium = new Chromium();
        server = ServerProcess.start(Scratch.directory());
    }

    @AfterAll
    static void stop() {
        // Null if the browser is missing.
        if (chromium != null) {
            chromium.close();
            server.close();
        }
    }

    @AfterEach
    void closeTab() {
        tab.close();
    }

    /** Waits until the table's first column holds these names. */
    void awaitNames(List<String> names) {
        tab.page.waitForCondition(() -> tab.names().equals(names));
    }
}
