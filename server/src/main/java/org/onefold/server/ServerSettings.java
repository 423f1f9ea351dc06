package org.onefold.server;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.admin.ScrapeToken;
import org.onefold.server.job.Schedule;
import org.onefold.server.listen.TlsFiles;
import org.onefold.server.log.AccessLog;
import org.onefold.server.node.NodePort;

/**
 * The configuration of a {@link Server}.
 *
 * @param engineOpener opens the store
 * @param node ignored unless the engine is part of a cluster
 * @param rootKey null to use the key in the data directory, which the first start generates
 * @param tls null for plain HTTP
 * @param grace how long a shutdown waits for running requests
 * @param schedules each job's schedule, by job name
 * @param coldAge the age at which the optimize job recompresses data at a higher level; zero for never
 */
public record ServerSettings(
        Path dataDirectory,
        Supplier<Engine> engineOpener,
        String host,
        int port,
        int adminPort,
        NodePort.Settings node,
        List<String> hostnames,
        @Nullable AccessKey rootKey,
        @Nullable TlsFiles tls,
        Duration grace,
        Map<String, Schedule> schedules,
        Duration coldAge,
        ScrapeToken scrapeToken,
        AccessLog accessLog) {
    ServerSettings withPorts(int s3, int admin, int forNodes) {
        return new ServerSettings(
                dataDirectory,
                engineOpener,
                host,
                s3,
                admin,
                new NodePort.Settings(node.host(), forNodes),
                hostnames,
                rootKey,
                tls,
                grace,
                schedules,
                coldAge,
                scrapeToken,
                accessLog);
    }
}
