package org.onefold.cluster.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Forwards HTTP requests to a loopback port, one per connection. A test can slow them down or supply its own responses.
 */
public final class HttpProxy implements AutoCloseable {
    /** A special response: the proxy never reads the request's body and never responds. */
    public static final byte[] STALL = {};

    private static final Pattern CONTENT_LENGTH = Pattern.compile("(?i)\r\ncontent-length: *(\\d+)");
    private static final int BLOCK_BYTES = 16 << 10;

    private final ServerSocket listener;
    private final int target;
    private final Set<Socket> stalled = ConcurrentHashMap.newKeySet();
    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private volatile Function<Request, byte @Nullable []> interceptor = request -> null;
    private volatile long bytesPerSecond = Long.MAX_VALUE;

    public HttpProxy(int target) {
        this.target = target;
        try {
            listener = new ServerSocket(0, 128, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        FaultyTcpProxy.spawn(() -> {
            while (true) {
                Socket client = listener.accept();
                FaultyTcpProxy.spawn(() -> serve(client));
            }
        });
    }

    /** A whole response. Each header has the form {@code Name: value}. */
    public static byte[] response(int status, byte[] body, String... headers) {
        var text = new StringBuilder("HTTP/1.1 " + status + " Status\r\nConnection: close\r\n");
        for (String header : headers) {
            text.append(header).append("\r\n");
        }
        text.append("Content-Length: " + body.length + "\r\n\r\n").append(new String(body, ISO_8859_1));
        return text.toString().getBytes(ISO_8859_1);
    }

    /** A response with S3's error document. */
    public static byte[] error(int status, String code, String... headers) {
        String document = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Error><Code>" + code + "</Code></Error>";
        return response(status, document.getBytes(UTF_8), headers);
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** The function returns the response to send instead of the server's, or null to forward the request. */
    public void intercept(Function<Request, byte @Nullable []> responses) {
        interceptor = responses;
    }

    public void forwardAll() {
        intercept(request -> null);
    }

    /** Limits how fast each request's body is read. */
    public void limitUploads(long rate) {
        bytesPerSecond = rate;
    }

    /** The requests of one method so far, in the order of their arrival. */
    public List<Request> requests(String method) {
        return requests.stream().filter(request -> request.is(method)).toList();
    }

    private void serve(Socket client) throws IOException {
        var in = new BufferedInputStream(client.getInputStream());
        String head = readHead(in);
        String[] words = head.split(" ", 3);
        var request = new Request(words[0], words[1], System.nanoTime());
        requests.add(request);
        byte[] response = interceptor.apply(request);
        if (response != null && response.length == 0) {
            stalled.add(client);
            return;
        }
        try (client) {
            Matcher length = CONTENT_LENGTH.matcher(head);
            byte[] body = readBody(in, length.find() ? Integer.parseInt(length.group(1)) : 0);
            if (response != null) {
                client.getOutputStream().write(response);
                return;
            }
            try (var server = new Socket(InetAddress.getLoopbackAddress(), target)) {
                String closing = head.replaceAll("(?i)\r\nconnection:[^\r]*", "")
                        .replace("\r\n\r\n", "\r\nConnection: close\r\n\r\n");
                server.getOutputStream().write(closing.getBytes(ISO_8859_1));
                server.getOutputStream().write(body);
                server.getInputStream().transferTo(client.getOutputStream());
            }
        }
    }

    private static String readHead(InputStream in) throws IOException {
        var head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", Math.max(0, head.length() - 4)) < 0) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            head.append((char) next);
        }
        return head.toString();
    }

    private byte[] readBody(InputStream in, int length) throws IOException {
        byte[] body = new byte[length];
        for (int done = 0; done < length; done += BLOCK_BYTES) {
            int count = Math.min(BLOCK_BYTES, length - done);
            if (in.readNBytes(body, done, count) < count) {
                throw new EOFException();
            }
            LockSupport.parkNanos(count * 1_000_000_000L / bytesPerSecond);
        }
        return body;
    }

    @Override
    public void close() {
        FaultyTcpProxy.ignoringIoErrors(listener::close);
        stalled.forEach(socket -> FaultyTcpProxy.ignoringIoErrors(socket::close));
    }

    /** A request's first line, and when it arrived. The target is its path and query. */
    public record Request(String method, String target, long arrivalNanos) {
        public boolean is(String name) {
            return method.equals(name);
        }

        public boolean isListing() {
            return is("GET") && target.contains("list-type=2");
        }

        public boolean isObjectRead() {
            return is("GET") && !isListing();
        }
    }
}
