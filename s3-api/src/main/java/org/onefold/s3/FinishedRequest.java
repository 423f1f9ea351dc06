package org.onefold.s3;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been answered.
 *
 * @param operation AWS's name for it, or {@code Unknown}
 * @param accessKey null unless its signature was good
 * @param error S3's code if it was refused or failed, {@code ConnectionLost} if its client left, and else null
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
    /** Where SLF4J's MDC has a request's ID while its thread works on it. */
    public static final String MDC_REQUEST_ID = "requestId";

    /** The attribute under which Jetty's request holds this record, for a request log. */
    public static final String ATTRIBUTE = "onefold.finishedRequest";
}
