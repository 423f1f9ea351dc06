package org.onefold.cluster.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Forwards TCP connections to a loopback port, and breaks them on demand. */
public final class FaultyTcpProxy implements AutoCloseable {
    private final ServerSocket listener;
    private final int target;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable PendingCut> pendingCut = new AtomicReference<>();
    private final AtomicLong responses = new AtomicLong();
    private volatile boolean offline;

    public FaultyTcpProxy(int target) {
        this.target = target;
        try {
            listener = new ServerSocket(0, 128, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        spawn(this::accept);
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Breaks all connections, and each new one until {@link #goOnline}. */
    public void goOffline() {
        offline = true;
        sockets.forEach(this::close);
    }

    public void goOnline() {
        offline = false;
    }

    /** Returns how many responses the server has started to send. */
    public long roundTrips() {
        return responses.get();
    }

    /** Breaks the next connection on which a client sends this text, and runs {@code then} just before. */
    public void cutAt(String text, Loss loss, Runnable then) {
        pendingCut.set(new PendingCut(text, loss, then));
    }

    private void accept() throws IOException {
        while (true) {
            Socket client = listener.accept();
            sockets.add(client);
            spawn(() -> connect(client));
        }
    }

    private void connect(Socket client) throws IOException {
        try (client;
                var server = new Socket(InetAddress.getLoopbackAddress(), target)) {
            if (offline) {
                return;
            }
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            var triggered = new AtomicReference<@Nullable PendingCut>();
            var requestSent = new AtomicBoolean();
            spawn(() -> forwardResponses(server, client, triggered, requestSent));
            byte[] bytes = new byte[64 << 10];
            for (int count; (count = client.getInputStream().read(bytes)) > 0; ) {
                PendingCut set = pendingCut.get();
                if (set != null
                        && new String(bytes, 0, count, ISO_8859_1).contains(set.text)
                        && pendingCut.compareAndSet(set, null)) {
                    if (set.loss == Loss.REQUEST) {
                        set.then.run();
                        return;
                    }
                    triggered.set(set);
                }
                requestSent.set(true);
                server.getOutputStream().write(bytes, 0, count);
            }
        } finally {
            sockets.remove(client);
        }
    }

    private void forwardResponses(
            Socket server, Socket client, AtomicReference<@Nullable PendingCut> triggered, AtomicBoolean requestSent)
            throws IOException {
        try (client) {
            byte[] bytes = new byte[64 << 10];
            for (int count; (count = server.getInputStream().read(bytes)) > 0; ) {
                PendingCut set = triggered.get();
                if (set != null) {
                    set.then.run();
                    return;
                }
                responses.addAndGet(requestSent.getAndSet(false) ? 1 : 0);
                client.getOutputStream().write(bytes, 0, count);
            }
        }
    }

    static void spawn(Io work) {
        var thread = new Thread(() -> ignoringIoErrors(work), "relay");
        thread.setDaemon(true);
        thread.start();
    }

    static void ignoringIoErrors(Io work) {
        try {
            work.run();
        } catch (IOException e) {
            // Expected, since this proxy exists to break connections.
        }
    }

    private void close(Socket socket) {
        ignoringIoErrors(socket::close);
    }

    @Override
    public void close() {
        ignoringIoErrors(listener::close);
        goOffline();
    }

    /** Which message is lost when the connection is cut. */
    public enum Loss {
        REQUEST,
        RESPONSE
    }

    private record PendingCut(String text, Loss loss, Runnable then) {}

    interface Io {
        void run() throws IOException;
    }
}
