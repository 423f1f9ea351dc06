package org.onefold.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.Chunking;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.RawConnection;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.RequestBytes;
import org.onefold.it.rig.SelfSigned;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Unchecked;

/**
 * Runs more slow clients than the server has threads, with more data than its 256 MB heap. Every slow client must be
 * served in the end, so the server cannot pass by disconnecting them.
 */
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SlowClientsIT {
    private static final int MORE_THAN_THREADS = 420;
    private static final int BYTES_PER_SECOND = 4 << 10;
    private static final byte[] CONTENT = Generated.bytes(1, 700_000);

    private final List<RawConnection> connections = new ArrayList<>();
    private ServerProcess server;
    private Supplier<RawConnection> connector = () -> server.connect();

    @TempDir
    private Path data;

    private void start(Object... flags) {
        server = ServerProcess.start(data, flags);
        send(server.request("PUT", "/bucket").sign()).expect(200);
    }

    @AfterEach
    void stop() {
        server.close();
        connections.forEach(RawConnection::close);
        assertThat(server.process().errors()).doesNotContain("OutOfMemory", "Exception", "broke off");
    }

    @Test
    void aThousandSlowUploadsOfEveryKindKeepNobodyOut() {
        start();
        server.request("PUT", "/bucket?policy").body("""
                {"Statement": [{"Effect": "Allow", "Principal": "*", "Action": "s3:PutObject",
                "Resource": "arn:aws:s3:::bucket/form"}]}""").send().expect(204);
        var upload = new RawUpload(server, "/bucket/part", Map.of());
        List<RequestBytes> kinds = List.of(
                server.request("PUT", "/bucket/plain").body(CONTENT).sign(),
                upload.part(1).body(CONTENT).sign(),
                server.request("PUT", "/bucket/chunked")
                        .chunked(Chunking.SIGNED, CONTENT)
                        .sign(),
                withCustomerKey(server.request("PUT", "/bucket/encrypted"))
                        .body(CONTENT)
                        .sign(),
                form(),
                recipe(),
                server.request("POST", "/bucket?delete")
                        .body("<Delete>" + " ".repeat(CONTENT.length) + "<Object><Key>none</Key></Object></Delete>")
                        .sign());

        List<RawResponse> responses = trickle(kinds, 1000, 300_000);

        assertThat(responses).extracting(RawResponse::status).containsOnly(200, 204);
        upload.complete(RawUpload.named(1, responses.get(1).header("ETag")))
                .send()
                .expect(200);
        for (String key : List.of("plain", "part", "chunked", "form", "pushed")) {
            assertThat(server.request("GET", "/bucket/" + key).send().body())
                    .as(key)
                    .isEqualTo(CONTENT);
        }
        assertThat(withCustomerKey(server.request("GET", "/bucket/encrypted"))
                        .send()
                        .body())
                .isEqualTo(CONTENT);
    }

    @Test
    void slowUploadsOverTlsKeepNobodyOut() throws GeneralSecurityException {
        SelfSigned identity = SelfSigned.make(SelfSigned.KeyForm.EC_PKCS8);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, identity.trust(), null);
        connector = () -> new RawConnection(Unchecked.get(() -> tls.getSocketFactory()
                .createSocket(server.endpoint().getHost(), server.endpoint().getPort())));
        start(identity.flags());
        byte[] content = Arrays.copyOf(CONTENT, 300_000);

        List<RawResponse> responses = trickle(
                List.of(server.request("PUT", "/bucket/slow").body(content).sign()), MORE_THAN_THREADS, 40_000);

        assertThat(responses).extracting(RawResponse::status).containsOnly(200);
        assertThat(send(server.request("GET", "/bucket/slow").sign()).body()).isEqualTo(content);
    }

    @Test
    void downloadsThatAreNotReadKeepNobodyOut() {
        start();
        byte[] object = Generated.bytes(2, 6 << 20);
        server.request("PUT", "/bucket/plain").body(object).send().expect(200);
        withCustomerKey(server.request("PUT", "/bucket/encrypted"))
                .body(object)
                .send()
                .expect(200);
        List<RequestBytes> kinds = List.of(
                server.request("GET", "/bucket/plain").sign(),
                server.request("GET", "/bucket/plain")
                        .header("range", "bytes=1001-")
                        .sign(),
                withCustomerKey(server.request("GET", "/bucket/encrypted")).sign());
        for (int i = 0; i < MORE_THAN_THREADS; i++) {
            openNarrow(server.endpoint())
                    .write(kinds.get(i < kinds.size() ? i : 0).head());
        }

        assertOthersAreServed();

        assertThat(connections.get(0).read().body()).isEqualTo(object);
        assertThat(connections.get(1).read().body()).isEqualTo(Arrays.copyOfRange(object, 1001, object.length));
        assertThat(connections.get(2).read().body()).isEqualTo(object);
    }

    @Test
    void longResponsesThatAreReadLateAreComplete() {
        start();
        String entry = "<Object><Key>" + "k".repeat(1000) + "</Key></Object>";
        RequestBytes delete = server.request("POST", "/bucket?delete")
                .body("<Delete>" + entry.replace("k", "&amp;").repeat(1000) + "</Delete>")
                .sign();
        RawConnection slow = openNarrow(server.endpoint()).write(delete.head() + delete.body());

        assertOthersAreServed();

        assertThat(slow.read().expect(200).all("Key")).hasSize(1000).containsOnly("&".repeat(1000));
    }

    @Test
    void anonymousClientsDoNotBlockTheAdminPort() {
        start();
        String json = "{\"accessKey\": \"nobody\", \"secretKey\": \"nothing\"}";
        for (int i = 0; i < 100; i++) {
            openNarrow(server.adminEndpoint())
                    .write("POST /api/v1/session HTTP/1.1\r\nHost: h\r\nContent-Length: " + json.length()
                            + "\r\n\r\n{");
        }
        for (int i = 0; i < 40; i++) {
            openNarrow(server.adminEndpoint()).write("GET /console/main.js HTTP/1.1\r\nHost: h\r\n\r\n".repeat(1400));
        }

        assertOthersAreServed();

        connections.get(0).write(json.substring(1)).read().expect(401);
    }

    /** Starts the requests, sends their bodies slowly while others are served, and then lets them finish. */
    private List<RawResponse> trickle(List<RequestBytes> kinds, int count, int headStartBytes) {
        var stop = new AtomicBoolean();
        int[] sent = new int[count];
        for (int i = 0; i < count; i++) {
            RequestBytes signed = kinds.get(i % kinds.size());
            sent[i] = headStartBytes + i;
            connections.add(connector.get().write(signed.head() + signed.body().substring(0, sent[i])));
        }
        CompletableFuture<Void> sender = CompletableFuture.runAsync(
                () -> {
                    for (int round = 0; round < 3 || !stop.get(); round++) {
                        for (int i = 0; i < count; i++) {
                            String body = kinds.get(i % kinds.size()).body();
                            int end = Math.min(sent[i] + BYTES_PER_SECOND, body.length() - 1);
                            connections.get(i).write(body.substring(sent[i], end));
                            sent[i] = end;
                        }
                        LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
                    }
                },
                task -> new Thread(task).start());
        try {
            assertOthersAreServed();
        } finally {
            stop.set(true);
        }
        sender.join();
        IntStream.range(0, count)
                .forEach(i -> connections
                        .get(i)
                        .write(kinds.get(i % kinds.size()).body().substring(sent[i])));
        return connections.stream().map(RawConnection::read).toList();
    }

    private void assertOthersAreServed() {
        byte[] large = Generated.bytes(3, 12 << 20);
        send(server.request("PUT", "/bucket/small").body("text").sign()).expect(200);
        send(server.request("PUT", "/bucket/large").body(large).sign()).expect(200);
        assertThat(send(server.request("GET", "/bucket/large").sign()).body()).isEqualTo(large);
        send(server.request("POST", "/bucket?delete")
                        .body("<Delete>" + " ".repeat(100_000) + "<Object><Key>small</Key></Object></Delete>")
                        .sign())
                .expect(200);
        assertThat(server.admin().get("/health").statusCode()).isEqualTo(200);
    }

    private RawResponse send(RequestBytes signed) {
        try (RawConnection connection = connector.get()) {
            return connection.write(signed.head() + signed.body()).read();
        }
    }

    /** A connection with a small receive buffer, so that the server soon has to wait for it. */
    private RawConnection openNarrow(URI endpoint) {
        RawConnection connection = new RawConnection(Unchecked.get(() -> {
            var socket = new Socket();
            socket.setReceiveBufferSize(16 << 10);
            socket.connect(new InetSocketAddress(endpoint.getHost(), endpoint.getPort()));
            return socket;
        }));
        connections.add(connection);
        return connection;
    }

    private RequestBytes form() {
        String section = "--edge\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n";
        String body = section.formatted("key", "form") + section.formatted("file", new String(CONTENT, ISO_8859_1));
        return RequestBytes.of(
                        server.endpoint(), "POST", server.endpoint().getAuthority(), "/bucket", body + "--edge--\r\n")
                .plusHeader("content-type", "multipart/form-data; boundary=edge");
    }

    /** Returns a push recipe with a plain header, literal steps, a checksum and an end marker. */
    private RequestBytes recipe() {
        var bytes = new ByteArrayOutputStream();
        frame(bytes, 1, new byte[4]);
        for (int at = 0; at < CONTENT.length; at += 50_000) {
            frame(bytes, 3, Arrays.copyOfRange(CONTENT, at, at + 50_000));
        }
        frame(bytes, 5, digest("SHA-256", CONTENT));
        frame(bytes, 0, new byte[0]);
        return server.request("PUT", "/bucket/pushed?onefold-recipe")
                .header("x-amz-onefold-length", CONTENT.length)
                .body(bytes.toByteArray())
                .streamed(bytes.size())
                .sign();
    }

    private static void frame(ByteArrayOutputStream recipe, int kind, byte[] rest) {
        recipe.writeBytes(
                ByteBuffer.allocate(5).putInt(1 + rest.length).put((byte) kind).array());
        recipe.writeBytes(rest);
    }

    private static RawRequest withCustomerKey(RawRequest request) {
        byte[] key = Generated.bytes(4, 32);
        String prefix = "x-amz-server-side-encryption-customer-";
        return request.header(prefix + "algorithm", "AES256")
                .header(prefix + "key", Base64.getEncoder().encodeToString(key))
                .header(prefix + "key-md5", Base64.getEncoder().encodeToString(digest("MD5", key)));
    }

    private static byte[] digest(String algorithm, byte[] bytes) {
        return Unchecked.get(() -> MessageDigest.getInstance(algorithm).digest(bytes));
    }
}
