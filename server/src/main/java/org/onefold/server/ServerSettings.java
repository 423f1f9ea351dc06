package org.onefold.server;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.EngineOptions;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.listen.TlsIdentity;

/**
 * How to run a server.
 *
 * @param rootKey null to use the one in the data directory, which the first start makes
 * @param tls null for plain HTTP
 * @param grace how long a stop waits for running requests
 */
public record ServerSettings(
        Path data,
        EngineOptions engine,
        String host,
        int port,
        int adminPort,
        List<String> hostnames,
        @Nullable AccessKey rootKey,
        @Nullable TlsIdentity tls,
        Duration grace) {}
