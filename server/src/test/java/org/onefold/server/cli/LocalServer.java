package org.onefold.server.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.Server;
import org.onefold.server.ServerSettings;
import org.onefold.server.admin.ScrapeToken;
import org.onefold.server.log.AccessLog;
import org.onefold.server.node.NodePort;

/** A server in this JVM, on free ports. */
public final class LocalServer {
    public static final AccessKey KEY = new AccessKey("admin", "not kept anywhere", "root", true, Map.of());

    private LocalServer() {}

    public static Server start(Path dataDirectory) {
        var settings = new ServerSettings(
                dataDirectory,
                () -> Engine.open(new EngineOptions(dataDirectory)),
                "127.0.0.1",
                0,
                0,
                new NodePort.Settings(null, 0),
                List.of(),
                KEY,
                null,
                Duration.ZERO,
                new ScheduleOptions().schedules(),
                Duration.ZERO,
                ScrapeToken.NONE,
                AccessLog.NONE);
        return new Server(settings, settings.engineOpener().get());
    }
}
