package org.onefold.it.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.SelfSigned;
import org.onefold.it.rig.SelfSigned.KeyForm;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;

class TlsRenewalIT {
    @TempDir
    Path mount;

    @Test
    void bothPortsFollowSwappedLinksAndOutlastAMismatch() throws Exception {
        SelfSigned first = SelfSigned.make(KeyForm.RSA_PKCS1);
        SelfSigned second = SelfSigned.make(KeyForm.EC_SEC1);
        SelfSigned third = SelfSigned.make(KeyForm.EC_PKCS8);
        // As Kubernetes mounts a secret: each name leads through one link to the current directory.
        link("..data", first.key().getParent());
        var links = new SelfSigned(
                link("tls.crt", Path.of("..data", "certificate.pem")), link("tls.key", Path.of("..data", "key.pem")));
        try (ServerProcess server = ServerProcess.start(Scratch.directory(), links.flags());
                SSLSocket open = connect(server.adminEndpoint(), first)) {
            link("..data", second.key().getParent());
            awaitLog(server, "INFO loaded the TLS certificate", 1);
            assertServes(server, second);
            assertThatThrownBy(() -> connect(server.endpoint(), first)).isInstanceOf(SSLException.class);
            open.getOutputStream().write("GET /health HTTP/1.0\r\n\r\n".getBytes(UTF_8));
            assertThat(new String(open.getInputStream().readAllBytes(), UTF_8)).contains(" 200 OK");

            // As certbot renews: one link after the other.
            link("tls.crt", third.certificate());
            awaitLog(
                    server,
                    "WARN keeping the old TLS certificate: cannot use " + links.key() + ": it is not the key",
                    1);
            assertServes(server, second);
            link("tls.key", third.key());
            awaitLog(server, "INFO loaded the TLS certificate", 2);
            assertServes(server, third);
            assertThat(server.process().errors()).hasLineCount(3);
        }
    }

    private Path link(String name, Path target) throws IOException {
        Path draft = Files.createSymbolicLink(mount.resolve("draft"), target);
        return Files.move(draft, mount.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private static void awaitLog(ServerProcess server, String words, int times) {
        Threads.until(
                "the log says " + words,
                () -> server.process()
                                .errors()
                                .lines()
                                .filter(line -> line.contains(words))
                                .count()
                        >= times);
    }

    private static void assertServes(ServerProcess server, SelfSigned identity) {
        assertThat(List.of(server.endpoint(), server.adminEndpoint()))
                .allSatisfy(port ->
                        assertThatCode(() -> connect(port, identity).close()).doesNotThrowAnyException());
    }

    /** Fails unless the port shows this certificate. */
    private static SSLSocket connect(URI port, SelfSigned trusted) throws Exception {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trusted.trust(), null);
        var socket = (SSLSocket) context.getSocketFactory().createSocket(port.getHost(), port.getPort());
        socket.startHandshake();
        return socket;
    }
}
