package org.onefold.it.console;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.ServerProcess;

/** The installed browser. Making one skips the test if it is missing. Only the thread that made it may use it. */
final class Chromium implements AutoCloseable {
    private final Path program = Program.find("chromium", "--version");
    private final Playwright playwright =
            Playwright.create(new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    private final Browser browser = playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions()
                    .setExecutablePath(program)
                    // No name resolves, so neither a page nor the browser itself reaches another machine.
                    .setArgs(List.of(
                            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                            "--no-proxy-server",
                            "--disable-quic",
                            "--disable-gpu")));

    /** Opens the console in a new browser profile. */
    Tab visit(ServerProcess server) {
        return new Tab(browser.newContext().newPage(), server.adminEndpoint());
    }

    @Override
    public void close() {
        playwright.close();
    }
}
