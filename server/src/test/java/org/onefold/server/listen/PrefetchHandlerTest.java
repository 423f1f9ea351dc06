package org.onefold.server.listen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PrefetchHandlerTest {
    private static final int THREADS = 8;
    private static final int PREFETCH_BYTES = 10;

    private final List<Socket> sockets = new ArrayList<>();
    private final HttpListener port = new HttpListener(
            "test",
            "127.0.0.1",
            0,
            PortLimits.forControl(THREADS, PREFETCH_BYTES),
            config -> config.routes.post(
                    "/", context -> context.result(context.bodyInputStream().readAllBytes())),
            TlsMode.only(null));

    @AfterEach
    void stop() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        port.stop(Duration.ofSeconds(1));
    }

    @Test
    void aRouteCanWaitForMoreThanWasPrefetched() throws IOException, InterruptedException {
        Socket socket = post(26);
        for (String piece : List.of("abc", "defghijklmn", "opqrs", "tuvwxyz")) {
            Thread.sleep(300);
            send(socket, piece);
        }

        assertThat(readResponse(socket)).startsWith("HTTP/1.1 200").endsWith("abcdefghijklmnopqrstuvwxyz");
    }

    @Test
    void unfinishedBodiesHoldNoThread() throws IOException {
        for (int i = 0; i < 2 * THREADS; i++) {
            send(post(100), "abc");
        }

        Socket honest = post(4);
        send(honest, "text");

        assertThat(readResponse(honest)).startsWith("HTTP/1.1 200").endsWith("text");
    }

    private Socket post(int length) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), port.uri().getPort());
        sockets.add(socket);
        socket.setSoTimeout(20_000);
        send(socket, "POST / HTTP/1.1\r\nHost: h\r\nConnection: close\r\nContent-Length: " + length + "\r\n\r\n");
        return socket;
    }

    private static void send(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    private static String readResponse(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
}
