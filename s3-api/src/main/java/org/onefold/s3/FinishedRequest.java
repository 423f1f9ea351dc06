package org.onefold.s3;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a request, for logs and metrics.
 *
 * @param operation the S3 operation's name, or {@code Unknown}
 * @param accessKey the access key ID; null unless the signature was valid
 * @param error the S3 error code if the request was rejected or failed, {@code ConnectionLost} if the client
 *     disconnected, and otherwise null
 */
public record FinishedRequest(
        String id,
        String operation,
        int status,
        Duration duration,
        long bytesReceived,
        long bytesSent,
        @Nullable String accessKey,
        @Nullable String error) {
    /** The SLF4J MDC key that holds the request ID while a thread works on the request. */
    public static final String MDC_REQUEST_ID = "requestId";

    /** The attribute under which Jetty's request holds this record, for a request log. */
    public static final String ATTRIBUTE = "onefold.finishedRequest";
}
