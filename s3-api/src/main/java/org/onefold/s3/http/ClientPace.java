package org.onefold.s3.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * How far a client has fallen behind the least rate. Only the time in which the server waits for it counts, and sending
 * fast earns no credit for later. Thread-safe.
 */
final class ClientPace {
    private static final long LEAST_BYTES_PER_SECOND = 1024;

    /** A write is paid for when it ends, so a longer one would look like a stall. */
    private static final int MOST_BYTES_PER_WRITE = 64 << 10;

    private final LongSupplier nanos;
    private long behindNanos;
    private long waitingSince;
    private boolean waiting;

    ClientPace(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** Zero unless the server is waiting for the client now. */
    synchronized Duration behind() {
        return Duration.ofNanos(waiting ? behindNanos + nanos.getAsLong() - waitingSince : 0);
    }

    synchronized void beginWait() {
        waitingSince = nanos.getAsLong();
        waiting = true;
    }

    synchronized void endWait(int bytes) {
        behindNanos = Math.max(0, behind().toNanos() - TimeUnit.SECONDS.toNanos(bytes) / LEAST_BYTES_PER_SECOND);
        waiting = false;
    }

    InputStream timed(InputStream in) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = 0;
                beginWait();
                try {
                    count = in.read(bytes, offset, length);
                    return count;
                } finally {
                    endWait(Math.max(0, count));
                }
            }
        };
    }

    OutputStream timed(OutputStream out) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; done += MOST_BYTES_PER_WRITE) {
                    int count = Math.min(MOST_BYTES_PER_WRITE, length - done);
                    beginWait();
                    try {
                        out.write(bytes, offset + done, count);
                    } finally {
                        endWait(count);
                    }
                }
            }
        };
    }
}
