package org.onefold.server.listen;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.IdleTimeout;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Limits the number of connections to a port, and the time and memory that they may use for a TLS handshake or an
 * incomplete request head (the request line and headers). At a limit it closes the slowest or idlest connection and
 * never the newest, so slow clients cannot lock others out. Thread-safe.
 */
final class ConnectionGuard extends Handler.Wrapper {
    private static final Logger LOG = LoggerFactory.getLogger(ConnectionGuard.class);
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(250);
    private static final Duration MIN_WARNING_INTERVAL = Duration.ofSeconds(10);

    /** A connection that has had no request for longer than this is the first to be closed at the limit. */
    private static final Duration FIRST_REQUEST_TIME = Duration.ofSeconds(1);

    private final String port;
    private final int maxConnections;
    private final Duration maxHeadTime;
    private final long maxHeadBytes;
    private final Map<EndPoint, Client> clients = new ConcurrentHashMap<>();
    private final AtomicInteger closedCount = new AtomicInteger();
    private long warnedAtNanos = System.nanoTime() - MIN_WARNING_INTERVAL.toNanos();

    /** {@code maxHeadBytes} limits the total size of all connections' incomplete request heads. */
    ConnectionGuard(String port, int maxConnections, Duration maxHeadTime, long maxHeadBytes) {
        this.port = port;
        this.maxConnections = maxConnections;
        this.maxHeadTime = maxHeadTime;
        this.maxHeadBytes = maxHeadBytes;
    }

    /** Creates a connector whose connections are subject to this guard's limits. */
    ServerConnector newConnector(Server server, ConnectionFactory... factories) {
        return new ServerConnector(server, factories) {
            @Override
            protected void onEndPointOpened(EndPoint socket) {
                super.onEndPointOpened(socket);
                register(socket);
            }

            @Override
            protected void onEndPointClosed(EndPoint socket) {
                clients.remove(socket);
                super.onEndPointClosed(socket);
            }
        };
    }

    private void register(EndPoint socket) {
        if (clients.size() >= maxConnections) {
            Client victim = null;
            long victimRank = -1;
            for (Client client : clients.values()) {
                long rank = client.evictionRank();
                if (rank > victimRank) {
                    victim = client;
                    victimRank = rank;
                }
            }
            if (victim != null) {
                close(victim);
            }
        }
        clients.put(socket, new Client(socket));
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        EndPoint socket = request.getConnectionMetaData().getConnection().getEndPoint();
        while (socket instanceof EndPoint.Wrapper decrypted) {
            socket = decrypted.unwrap();
        }
        Client client = clients.get(socket);
        if (client == null) {
            return super.handle(request, response, callback);
        }
        client.beginRequest();
        boolean handled = false;
        try {
            handled = super.handle(request, response, Callback.from(client::endRequest, callback));
            return handled;
        } finally {
            if (!handled) {
                client.endRequest();
            }
        }
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        checkConnections();
    }

    /** Runs periodically on Jetty's scheduler, which stops with the server. */
    private void checkConnections() {
        try {
            closeSlowHeads();
            if (closedCount.get() > 0 && System.nanoTime() - warnedAtNanos > MIN_WARNING_INTERVAL.toNanos()) {
                warnedAtNanos = System.nanoTime();
                LOG.warn(
                        "closed {} connections to the {} port that were over its limit of {}, or too slow"
                                + " to send a request",
                        closedCount.getAndSet(0),
                        port,
                        maxConnections);
            }
        } finally {
            getServer()
                    .getScheduler()
                    .schedule(this::checkConnections, CHECK_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void closeSlowHeads() {
        List<PartialHead> heads = new ArrayList<>();
        long totalBytes = 0;
        for (Client client : clients.values()) {
            PartialHead head = client.head();
            if (head.ageNanos > maxHeadTime.toNanos()) {
                close(client);
            } else if (head.bytes > 0) {
                heads.add(head);
                totalBytes += head.bytes;
            }
        }
        if (totalBytes > maxHeadBytes) {
            heads.sort(Comparator.comparingLong(PartialHead::bytes).reversed());
            for (int i = 0; totalBytes > maxHeadBytes; i++) {
                totalBytes -= heads.get(i).bytes;
                close(heads.get(i).client);
            }
        }
    }

    private void close(Client client) {
        if (clients.remove(client.socket) != null) {
            closedCount.incrementAndGet();
            client.socket.close(new TimeoutException("the server closed a slow or idle connection"));
        }
    }

    /** How many bytes of its next request head a client has sent, and how long ago it started. */
    private record PartialHead(Client client, long bytes, long ageNanos) {}

    private static final class Client {
        private final EndPoint socket;
        private boolean inRequest;
        private long requestEndedAtNanos = System.nanoTime();
        private long bytesBeforeHead;
        private boolean headBegun;
        private long headBegunAtNanos;

        Client(EndPoint socket) {
            this.socket = socket;
        }

        synchronized void beginRequest() {
            inRequest = true;
            headBegun = false;
        }

        synchronized void endRequest() {
            inRequest = false;
            requestEndedAtNanos = System.nanoTime();
            bytesBeforeHead = receivedBytes();
        }

        synchronized PartialHead head() {
            long bytes = inRequest ? 0 : receivedBytes() - bytesBeforeHead;
            if (bytes > 0 && !headBegun) {
                headBegun = true;
                headBegunAtNanos = System.nanoTime();
            }
            return new PartialHead(this, bytes, headBegun ? System.nanoTime() - headBegunAtNanos : 0);
        }

        /**
         * The client with the highest rank is closed first. Clients without a request rank highest, by how long they
         * have had none. The others rank by idle time.
         */
        synchronized long evictionRank() {
            long withoutRequestNanos = inRequest ? 0 : System.nanoTime() - requestEndedAtNanos;
            if (withoutRequestNanos > FIRST_REQUEST_TIME.toNanos()) {
                return Long.MAX_VALUE / 2 + withoutRequestNanos;
            }
            return socket instanceof IdleTimeout timed ? timed.getIdleFor() : 0;
        }

        private long receivedBytes() {
            Connection connection = socket.getConnection();
            return connection == null ? 0 : Math.max(0, connection.getBytesIn());
        }
    }
}
