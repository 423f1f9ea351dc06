package org.onefold.s3;

import java.time.Duration;

/**
 * A request that has been answered.
 *
 * @param operation AWS's name for it, or {@code Unknown}
 */
public record FinishedRequest(
        String id, String operation, int status, Duration duration, long bytesReceived, long bytesSent) {}
