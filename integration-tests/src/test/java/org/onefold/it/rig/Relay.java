package org.onefold.it.rig;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;

/** Passes connections on to a loopback port, counts the bytes of both directions, and can break the line. */
public final class Relay implements AutoCloseable {
    private final ServerSocket listener =
            Unchecked.get(() -> new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));
    private final URI target;
    private final AtomicLong bytes = new AtomicLong();
    private volatile long mostBytesPerConnection = Long.MAX_VALUE;

    public Relay(URI target) {
        this.target = target;
        inBackground(() -> {
            while (true) {
                Socket client = listener.accept();
                inBackground(() -> serve(client));
            }
        });
    }

    public URI endpoint() {
        return URI.create(target.getScheme() + "://127.0.0.1:" + listener.getLocalPort());
    }

    /** What has passed since the last call. */
    public long takeBytes() {
        return bytes.getAndSet(0);
    }

    /** From now on a connection breaks once it has carried so much in one direction. */
    public void breakAfter(long mostBytes) {
        mostBytesPerConnection = mostBytes;
    }

    private void serve(Socket client) throws IOException {
        try (client;
                var server = new Socket(InetAddress.getLoopbackAddress(), target.getPort())) {
            inBackground(() -> pump(server, client));
            pump(client, server);
        }
    }

    private void pump(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[64 << 10];
            long carried = 0;
            for (int count = from.getInputStream().read(buffer);
                    count >= 0 && carried <= mostBytesPerConnection;
                    count = from.getInputStream().read(buffer)) {
                bytes.addAndGet(count);
                carried += count;
                to.getOutputStream().write(buffer, 0, count);
            }
        }
    }

    private static void inBackground(Step step) {
        var thread = new Thread(() -> {
            try {
                step.run();
            } catch (IOException closed) {
                // This is how a connection ends, and the relay.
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
