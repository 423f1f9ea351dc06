package org.onefold.server.listen;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/**
 * The resource limits of one port. Together, the ports leave a quarter of the process's file descriptors for the store.
 *
 * @param prefetchBytes how much of a POST or PATCH body is received before the request is given a thread; 0 for a port
 *     whose routes never block on a client
 */
public record PortLimits(int threads, int connections, int prefetchBytes) {
    private static final int MIN_CONNECTIONS = 16;
    private static final int MAX_CONTROL_CONNECTIONS = 2048;
    private static final int HEAP_BYTES_PER_CONNECTION = 32 << 10;
    private static final int MAX_DATA_CONNECTIONS = 1 << 16;

    /** Returns the limits for the S3 port. */
    public static PortLimits forData(int threads) {
        long byHeap = Math.min(MAX_DATA_CONNECTIONS, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CONNECTION);
        return new PortLimits(threads, connections(byHeap, maxDescriptors() / 8 * 5), 0);
    }

    /**
     * Returns the limits for a port whose routes block, and read at most {@code prefetchBytes} from an unauthenticated
     * client.
     */
    public static PortLimits forControl(int threads, int prefetchBytes) {
        return new PortLimits(threads, connections(MAX_CONTROL_CONNECTIONS, maxDescriptors() / 16), prefetchBytes);
    }

    private static int connections(long wanted, long descriptors) {
        return (int) Math.max(MIN_CONNECTIONS, Math.min(wanted, descriptors));
    }

    private static long maxDescriptors() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                        && unix.getMaxFileDescriptorCount() > 0
                ? unix.getMaxFileDescriptorCount()
                : Long.MAX_VALUE;
    }
}
