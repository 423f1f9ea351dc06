package org.onefold.server.listen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsFilesTest {
    private static SelfSignedCertificate old;
    private static SelfSignedCertificate renewed;

    private final List<SSLContext> served = new ArrayList<>();
    private Path certificate;
    private Path key;
    private TlsFiles files;

    @BeforeAll
    static void generateKeys(@TempDir Path keys) throws Exception {
        old = SelfSignedCertificate.generate("EC", keys);
        renewed = SelfSignedCertificate.generate("EC", keys);
    }

    @BeforeEach
    void load(@TempDir Path directory) throws IOException {
        certificate = Files.writeString(directory.resolve("cert.pem"), old.certificatePem());
        key = Files.writeString(directory.resolve("key.pem"), old.keyPem());
        files = new TlsFiles(certificate, key);
        files.subscribe(served::add);
    }

    @Test
    void filesThatStayTheSameAreLoadedOnce() {
        assertThat(loadsAfterPolling()).isEqualTo(1);
    }

    @Test
    void eachStepOfARenewalInPlaceKeepsTheOldPairUntilTheNewIsWhole() throws IOException {
        Files.delete(certificate);
        assertThat(loadsAfterPolling()).isEqualTo(1);
        Files.writeString(certificate, renewed.certificatePem().substring(0, 100));
        assertThat(loadsAfterPolling()).isEqualTo(1);
        Files.writeString(certificate, renewed.certificatePem());
        assertThat(loadsAfterPolling()).isEqualTo(1);
        Files.writeString(key, "");
        assertThat(loadsAfterPolling()).isEqualTo(1);
        Files.writeString(key, renewed.keyPem());
        assertThat(loadsAfterPolling()).isEqualTo(2);
    }

    private int loadsAfterPolling() {
        IntStream.range(0, 3).forEach(poll -> files.poll());
        return served.size();
    }
}
