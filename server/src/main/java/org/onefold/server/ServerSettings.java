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
import org.onefold.server.node.NodeSettings;

/**
 * How to run a server.
 *
 * @param engineOpener opens the store
 * @param node counts only if the engine is one of a cluster
 * @param rootKey null to use the one in the data directory, which the first start makes
 * @param tls null for plain HTTP
 * @param grace how long a stop waits for running requests
 * @param schedules by the job's name
 * @param coldAge how old data is before optimize compresses it harder; zero for never
 */
public record ServerSettings(
        Path dataDirectory,
        Supplier<Engine> engineOpener,
        String host,
        int port,
        int adminPort,
        NodeSettings node,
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
                new NodeSettings(node.host(), forNodes),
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
