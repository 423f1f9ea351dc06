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

/** Passes connections on to a port of loopback, and breaks them on demand. */
public final class Relay implements AutoCloseable {
    private final ServerSocket listener;
    private final int target;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicReference<@Nullable Trap> trap = new AtomicReference<>();
    private final AtomicLong answers = new AtomicLong();
    private volatile boolean away;

    public Relay(int target) {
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

    /** Breaks all connections, and each new one until {@link #comeBack}. */
    public void goAway() {
        away = true;
        sockets.forEach(this::close);
    }

    public void comeBack() {
        away = false;
    }

    /** How many times a server has begun to answer. */
    public long roundTrips() {
        return answers.get();
    }

    /** Breaks the next connection on which a client sends this text, and runs {@code then} just before. */
    public void cutAt(String text, Loss loss, Runnable then) {
        trap.set(new Trap(text, loss, then));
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
            if (away) {
                return;
            }
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            var sprung = new AtomicReference<@Nullable Trap>();
            var asked = new AtomicBoolean();
            spawn(() -> passAnswers(server, client, sprung, asked));
            byte[] bytes = new byte[64 << 10];
            for (int count; (count = client.getInputStream().read(bytes)) > 0; ) {
                Trap set = trap.get();
                if (set != null
                        && new String(bytes, 0, count, ISO_8859_1).contains(set.text)
                        && trap.compareAndSet(set, null)) {
                    if (set.loss == Loss.REQUEST) {
                        set.then.run();
                        return;
                    }
                    sprung.set(set);
                }
                asked.set(true);
                server.getOutputStream().write(bytes, 0, count);
            }
        } finally {
            sockets.remove(client);
        }
    }

    private void passAnswers(Socket server, Socket client, AtomicReference<@Nullable Trap> sprung, AtomicBoolean asked)
            throws IOException {
        try (client) {
            byte[] bytes = new byte[64 << 10];
            for (int count; (count = server.getInputStream().read(bytes)) > 0; ) {
                Trap set = sprung.get();
                if (set != null) {
                    set.then.run();
                    return;
                }
                answers.addAndGet(asked.getAndSet(false) ? 1 : 0);
                client.getOutputStream().write(bytes, 0, count);
            }
        }
    }

    static void spawn(Io work) {
        var thread = new Thread(() -> ignoringBreaks(work), "relay");
        thread.setDaemon(true);
        thread.start();
    }

    static void ignoringBreaks(Io work) {
        try {
            work.run();
        } catch (IOException e) {
            // Breaking connections is what this is for.
        }
    }

    private void close(Socket socket) {
        ignoringBreaks(socket::close);
    }

    @Override
    public void close() {
        ignoringBreaks(listener::close);
        goAway();
    }

    /** What a cut keeps from arriving. */
    public enum Loss {
        REQUEST,
        ANSWER
    }

    private record Trap(String text, Loss loss, Runnable then) {}

    interface Io {
        void run() throws IOException;
    }
}
