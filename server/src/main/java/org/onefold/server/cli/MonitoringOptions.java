package org.onefold.server.cli;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.server.admin.ScrapeToken;
import org.onefold.server.cli.Converters.SizeConverter;
import org.onefold.server.log.AccessLog;
import org.onefold.server.log.LogFormat;
import org.onefold.server.log.LogLevel;
import org.onefold.server.log.Logging;
import org.onefold.server.text.TextFileDecoder;
import picocli.CommandLine.Option;

/** The flags for the server's log, access log and metrics. */
@SuppressWarnings("FieldCanBeFinal")
final class MonitoringOptions {
    private static final String TOKEN_VARIABLE = "ONEFOLD_METRICS_TOKEN";
    private static final int MAX_TOKEN_FILE_BYTES = 4096;
    private static final long MIN_ACCESS_LOG_BYTES = 64 << 10;

    @Option(names = "--log-level", paramLabel = "LEVEL", description = "error, warn, info or debug (default: info).")
    private LogLevel level = LogLevel.INFO;

    @Option(names = "--log-format", paramLabel = "FORMAT", description = "text or json, for both logs (default: text).")
    private LogFormat format = LogFormat.TEXT;

    @Option(
            names = "--access-log",
            paramLabel = "FILE",
            description = "Log each request to this file; - for standard error.")
    private @Nullable Path accessFile;

    @Option(
            names = "--access-log-size",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "Rotate the access log to FILE.1 at this size; 0 for never (default: 128M).")
    private long accessFileBytes = 128 << 20;

    @Option(
            names = "--metrics-token-file",
            paramLabel = "FILE",
            description =
                    "A file with a bearer token that allows reading only /metrics; or set " + TOKEN_VARIABLE + ".")
    private @Nullable Path tokenFile;

    void configureLog() {
        Logging.configure(format, level);
    }

    /**
     * Opens the access log. Throws an {@link IllegalArgumentException} if {@code --access-log-size} is out of range.
     */
    AccessLog accessLog() {
        if (accessFileBytes != 0 && accessFileBytes < MIN_ACCESS_LOG_BYTES) {
            throw new IllegalArgumentException("--access-log-size is 0, or 64K or more");
        } else if (accessFile == null) {
            return AccessLog.NONE;
        }
        return accessFile.toString().equals("-")
                ? AccessLog.toStandardError(format)
                : AccessLog.toFile(format, accessFile, accessFileBytes);
    }

    /**
     * Reads the token from the file, or else from the environment. Throws an {@link IllegalArgumentException} if it is
     * invalid.
     */
    ScrapeToken scrapeToken(Map<String, String> environment) {
        if (tokenFile != null) {
            return ScrapeToken.parse(
                    TextFileDecoder.decode(TextFileDecoder.read(tokenFile, MAX_TOKEN_FILE_BYTES)),
                    tokenFile.toString());
        }
        String token = environment.getOrDefault(TOKEN_VARIABLE, "");
        return token.isBlank() ? ScrapeToken.NONE : ScrapeToken.parse(token, TOKEN_VARIABLE);
    }
}
