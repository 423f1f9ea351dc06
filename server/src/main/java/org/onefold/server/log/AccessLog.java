package org.onefold.server.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.JavalinConfig;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.FinishedRequest;
import org.onefold.s3.http.Exchange;

/** Writes one line for each finished request, including requests that Jetty could not parse. Thread-safe. */
public final class AccessLog {
    public static final AccessLog NONE = new AccessLog(LogFormat.TEXT, null);

    /** The request attribute that holds the access key which authenticated an admin request. */
    public static final String ACCESS_KEY_ATTRIBUTE = "onefold.admittedKey";

    /** The query parameters whose values are logged. Any other value could be a signature or a token. */
    private static final Pattern SAFE_PARAMETER = Pattern.compile(
            "(?i)(prefix|delimiter|list-type|max-keys"
                    + "|partNumber|uploadId|versionId|x-id|wait|dryRun|bytesPerSecond|maxAgeSeconds|maxWaitMillis|key|limit)=[^=;?]*");

    private static final Pattern PARAMETER_NAME = Pattern.compile("[A-Za-z-]{1,32}(?==|$)");

    private final LogFormat format;
    private final @Nullable Consumer<byte[]> sink;

    private AccessLog(LogFormat format, @Nullable Consumer<byte[]> sink) {
        this.format = format;
        this.sink = sink;
    }

    /** Writes to standard error, interleaved with the server's log. */
    public static AccessLog toStandardError(LogFormat format) {
        return new AccessLog(format, line -> System.err.write(line, 0, line.length));
    }

    /** See {@link RotatedFile}. */
    public static AccessLog toFile(LogFormat format, Path file, long maxBytes) {
        return new AccessLog(format, new RotatedFile(file, maxBytes)::append);
    }

    /** Logs all requests to a port, labelled with the port's name. */
    public void watch(String port, JavalinConfig config) {
        if (sink != null) {
            config.jetty.modifyServer(server -> server.setRequestLog((request, response) ->
                    sink.accept(describe(port, request, response).format(format).getBytes(UTF_8))));
        }
    }

    private static LogLine describe(String port, Request request, Response response) {
        HttpFields headers = response.getHeaders();
        String id = headers.get(
                headers.contains(Logging.REQUEST_ID_HEADER) ? Logging.REQUEST_ID_HEADER : Exchange.REQUEST_ID);
        String query = request.getHttpURI().getQuery();
        LogLine line = new LogLine(Instant.now(), "ACCESS", id, null)
                .with("port", port)
                .with("client", Request.getRemoteAddr(request))
                .with("method", request.getMethod())
                .with("host", request.getHttpURI().getHost())
                .with("path", request.getHttpURI().getPath())
                .with("query", query == null ? null : withoutSecrets(query))
                .with("status", response.getStatus())
                .with("receivedBytes", Request.getContentBytesRead(request))
                .with("sentBytes", Response.getContentBytesWritten(response))
                .with("milliseconds", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - request.getBeginNanoTime()));
        if (request.getAttribute(FinishedRequest.ATTRIBUTE) instanceof FinishedRequest s3) {
            line.with("operation", s3.operation())
                    .with("accessKey", s3.accessKey())
                    .with("error", s3.error());
        } else if (request.getAttribute(ACCESS_KEY_ATTRIBUTE) instanceof String accessKey) {
            line.with("accessKey", accessKey);
        }
        return line.with("agent", request.getHeaders().get(HttpHeader.USER_AGENT));
    }

    static String withoutSecrets(String query) {
        return Arrays.stream(query.split("&", -1))
                .map(parameter -> {
                    if (SAFE_PARAMETER.matcher(parameter).matches()) {
                        return parameter;
                    }
                    Matcher name = PARAMETER_NAME.matcher(parameter);
                    return !name.lookingAt() ? "*" : name.group() + (parameter.contains("=") ? "=*" : "");
                })
                .collect(Collectors.joining("&"));
    }
}
