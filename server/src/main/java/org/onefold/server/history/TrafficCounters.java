package org.onefold.server.history;

import java.net.HttpURLConnection;
import java.util.concurrent.atomic.LongAdder;
import org.onefold.s3.FinishedRequest;

/** Counts the body bytes received and sent in successful requests since the server started. Thread-safe. */
public final class TrafficCounters {
    private final LongAdder received = new LongAdder();
    private final LongAdder sent = new LongAdder();

    public void record(FinishedRequest request) {
        if (request.status() < HttpURLConnection.HTTP_BAD_REQUEST) {
            add(request.bytesReceived(), request.bytesSent());
        }
    }

    public void add(long receivedBytes, long sentBytes) {
        received.add(receivedBytes);
        sent.add(sentBytes);
    }

    long receivedBytes() {
        return received.sum();
    }

    long sentBytes() {
        return sent.sum();
    }
}
