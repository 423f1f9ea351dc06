package org.onefold.server.listen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ConnectionGuardTest {
    private static final String HEAD_START = "GET / HTTP/1.1\r\nHost: h\r\nConnection: close\r\nX: ";
    private static final Duration LONG = Duration.ofHours(1);

    private final Server server = new Server();
    private final List<Socket> sockets = new ArrayList<>();
    private final CountDownLatch held = new CountDownLatch(1);
    private final CountDownLatch release = new CountDownLatch(1);
    private ServerConnector connector;

    private void start(int maxConnections, Duration maxHeadTime, long maxHeadBytes) throws Exception {
        var guard = new ConnectionGuard("test", maxConnections, maxHeadTime, maxHeadBytes);
        guard.setHandler(new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback callback) throws InterruptedException {
                if ("hold".equals(request.getHeaders().get("X"))) {
                    held.countDown();
                    release.await();
                }
                callback.succeeded();
                return true;
            }
        });
        connector = guard.newConnector(server, new HttpConnectionFactory());
        connector.setHost("127.0.0.1");
        connector.setIdleTimeout(LONG.toMillis());
        server.addConnector(connector);
        server.setHandler(guard);
        server.start();
    }

    @AfterEach
    void stop() throws Exception {
        release.countDown();
        for (Socket socket : sockets) {
            socket.close();
        }
        server.stop();
    }

    @Test
    void aHeadMustArriveInTimeButARequestMayTakeLonger() throws Exception {
        start(100, Duration.ofSeconds(1), 1 << 20);
        Socket running = open(HEAD_START + "hold\r\n\r\n");
        held.await();

        assertThat(readResponse(open(HEAD_START))).doesNotContain("200");

        release.countDown();
        assertThat(readResponse(running)).startsWith("HTTP/1.1 200");
    }

    @Test
    void theLargestPartialHeadsAreClosedWhenTheirTotalExceedsTheLimit() throws Exception {
        start(100, LONG, 5000);
        Socket small = open(HEAD_START);

        assertThat(readResponse(open(HEAD_START + "x".repeat(6000)))).doesNotContain("200");

        small.getOutputStream().write("x\r\n\r\n".getBytes(ISO_8859_1));
        assertThat(readResponse(small)).startsWith("HTTP/1.1 200");
    }

    @Test
    void atTheLimitAnIdleConnectionIsClosedToAcceptANewOne() throws Exception {
        start(2, LONG, 1 << 20);
        Socket running = open(HEAD_START + "hold\r\n\r\n");
        held.await();
        Socket idle = open("");
        while (connector.getConnectedEndPoints().size() < 2) {
            Thread.sleep(10);
        }
        Thread.sleep(1500);

        assertThat(readResponse(open(HEAD_START + "x\r\n\r\n"))).startsWith("HTTP/1.1 200");

        assertThat(readResponse(idle)).isEmpty();
        release.countDown();
        assertThat(readResponse(running)).startsWith("HTTP/1.1 200");
    }

    private Socket open(String text) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), connector.getLocalPort());
        sockets.add(socket);
        socket.setSoTimeout(30_000);
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
        return socket;
    }

    /** Reads until the server closes the connection. */
    private static String readResponse(Socket socket) throws IOException {
        try {
            return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
        } catch (SocketException reset) {
            return "";
        }
    }
}
