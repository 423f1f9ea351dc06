package org.onefold.it.rig;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Forwards connections to loopback ports in turn, counts the bytes in both directions, and can break connections. */
public final class CountingProxy implements AutoCloseable {
    private final ServerSocket listener =
            Unchecked.get(() -> new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));
    private final List<URI> targets;
    private final AtomicInteger connections = new AtomicInteger();
    private final AtomicLong bytes = new AtomicLong();
    private volatile long maxBytesPerConnection = Long.MAX_VALUE;

    public CountingProxy(URI... targets) {
        this.targets = List.of(targets);
        inBackground(() -> {
            while (true) {
                Socket client = listener.accept();
                inBackground(() -> serve(client));
            }
        });
    }

    public URI endpoint() {
        return URI.create(targets.get(0).getScheme() + "://127.0.0.1:" + listener.getLocalPort());
    }

    /** Returns the number of bytes forwarded since the last call. */
    public long takeBytes() {
        return bytes.getAndSet(0);
    }

    /** From now on, breaks each connection once it has carried {@code maxBytes} in one direction. */
    public void breakAfter(long maxBytes) {
        maxBytesPerConnection = maxBytes;
    }

    private void serve(Socket client) throws IOException {
        try (client;
                var server = new Socket(
                        InetAddress.getLoopbackAddress(),
                        targets.get(connections.getAndIncrement() % targets.size())
                                .getPort())) {
            // Each direction may outlast the other.
            var ended = new Semaphore(0);
            inBackground(() -> {
                try {
                    end(pump(client, server), server);
                } finally {
                    ended.release();
                }
            });
            end(pump(server, client), client);
            ended.acquireUninterruptibly();
        }
    }

    private static void end(boolean cleanly, Socket to) throws IOException {
        if (cleanly) {
            to.shutdownOutput();
        } else {
            to.close();
        }
    }

    /** Copies one direction, and returns whether it reached the end of the stream. */
    private boolean pump(Socket from, Socket to) throws IOException {
        to.setTcpNoDelay(true);
        byte[] buffer = new byte[64 << 10];
        for (long carried = 0; carried <= maxBytesPerConnection; ) {
            int count;
            try {
                count = from.getInputStream().read(buffer);
            } catch (SocketException reset) {
                return false;
            }
            if (count < 0) {
                return true;
            }
            bytes.addAndGet(count);
            carried += count;
            to.getOutputStream().write(buffer, 0, count);
        }
        return false;
    }

    private static void inBackground(Step step) {
        var thread = new Thread(() -> {
            try {
                step.run();
            } catch (IOException closed) {
                // Expected when a connection or the proxy is closed.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private interface Step {
        void run() throws IOException;
    }
}
