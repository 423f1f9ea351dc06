package org.onefold.it.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.util.Map;
import java.util.TreeMap;

/** HTTP/1.1 over a plain socket. */
public final class RawConnection implements AutoCloseable {
    private static final int READ_TIMEOUT_MILLIS = 120_000;

    private final Socket socket;
    private final InputStream in;

    public RawConnection(URI endpoint) {
        this(Unchecked.get(() -> new Socket(endpoint.getHost(), endpoint.getPort())));
    }

    /** Uses a socket that is already connected. */
    public RawConnection(Socket socket) {
        this.socket = socket;
        try {
            socket.setSoTimeout(READ_TIMEOUT_MILLIS);
            socket.setTcpNoDelay(true);
            in = new BufferedInputStream(socket.getInputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes bytes, given as one character each. */
    public RawConnection write(String bytes) {
        return perform(() -> socket.getOutputStream().write(bytes.getBytes(ISO_8859_1)));
    }

    public RawConnection write(Generated content, long from, long to) {
        return perform(() -> content.writeTo(socket.getOutputStream(), from, to));
    }

    /** Closes only the sending half, so that the server's response can still be read. */
    public RawConnection shutdownOutput() {
        return perform(socket::shutdownOutput);
    }

    /** Reads the next response, which may be an interim one. Its body is short if the server aborted it. */
    public RawResponse read() {
        return read(true);
    }

    RawResponse read(boolean mayHaveBody) {
        return Unchecked.get(() -> {
            int status = Integer.parseInt(line().split(" ", -1)[1]);
            Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            for (String line = line(); !line.isEmpty(); line = line()) {
                String[] halves = line.split(":", 2);
                headers.merge(halves[0], halves[1].trim(), (first, next) -> first + "," + next);
            }
            assertThat(headers).doesNotContainKey("Transfer-Encoding");
            int length =
                    mayHaveBody && status != 304 ? Integer.parseInt(headers.getOrDefault("Content-Length", "0")) : 0;
            return new RawResponse(status, headers, body(length));
        });
    }

    private byte[] body(int length) throws IOException {
        var body = new ByteArrayOutputStream();
        byte[] buffer = new byte[64 << 10];
        try {
            for (int count = 0; count >= 0 && body.size() < length; ) {
                count = in.read(buffer, 0, Math.min(buffer.length, length - body.size()));
                body.write(buffer, 0, Math.max(0, count));
            }
        } catch (SocketException e) {
            // The server may abort a response by resetting the connection.
        }
        return body.toByteArray();
    }

    private String line() throws IOException {
        var line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("the server closed the connection without a response");
            }
            line.append((char) next);
        }
        return line.toString().trim();
    }

    private RawConnection perform(Step step) {
        try {
            step.run();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        perform(socket::close);
    }

    private interface Step {
        void run() throws IOException;
    }
}
