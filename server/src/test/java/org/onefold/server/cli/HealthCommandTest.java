package org.onefold.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.Server;
import org.onefold.server.ServerSettings;
import org.onefold.server.admin.ScrapeToken;

class HealthCommandTest {
    @Test
    void followsTheServerWithoutAKey(@TempDir Path data) {
        var key = new AccessKey("admin", "not kept anywhere", "root");
        var settings = new ServerSettings(
                data,
                () -> Engine.open(new EngineOptions(data)),
                "127.0.0.1",
                0,
                0,
                List.of(),
                key,
                null,
                Duration.ZERO,
                new ScheduleOptions().schedules(),
                ScrapeToken.NONE);
        Map<String, String> environment;
        try (var server = new Server(settings)) {
            environment = Map.of(
                    "ONEFOLD_ADMIN_PORT", String.valueOf(server.admin().uri().getPort()));
            assertThat(Run.of(environment, "health")).isEqualTo(new Run(0, "ok" + System.lineSeparator(), ""));
        }
        Run stopped = Run.of(environment, "health");
        assertThat(stopped.exitCode()).isEqualTo(1);
        assertThat(stopped.err()).startsWith("onefold: cannot reach ");
    }
}
