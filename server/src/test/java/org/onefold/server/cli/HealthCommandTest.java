package org.onefold.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.server.Server;

class HealthCommandTest {
    @Test
    void reportsTheServersHealthWithoutAKey(@TempDir Path dataDirectory) {
        Map<String, String> environment;
        try (Server server = LocalServer.start(dataDirectory)) {
            environment = Map.of(
                    "ONEFOLD_ADMIN_PORT", String.valueOf(server.admin().uri().getPort()));
            assertThat(CommandResult.of(environment, "health"))
                    .isEqualTo(new CommandResult(0, "ok" + System.lineSeparator(), ""));
        }
        CommandResult stopped = CommandResult.of(environment, "health");
        assertThat(stopped.exitCode()).isEqualTo(1);
        assertThat(stopped.err()).startsWith("onefold: cannot reach ");
    }
}
