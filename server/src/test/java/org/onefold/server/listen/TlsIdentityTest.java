package org.onefold.server.listen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.fault.StoreException;

class TlsIdentityTest {
    private static SelfSignedCertificate rsa;
    private static SelfSignedCertificate ec;
    private static SelfSignedCertificate otherEc;

    @TempDir
    Path directory;

    @BeforeAll
    static void generateKeys(@TempDir Path keys) throws Exception {
        rsa = SelfSignedCertificate.generate("RSA", keys);
        ec = SelfSignedCertificate.generate("EC", keys);
        otherEc = SelfSignedCertificate.generate("EC", keys);
    }

    @Test
    void loadsEachFormOfKey() throws IOException {
        load(rsa.certificatePem(), rsa.keyPem());
        load(rsa.certificatePem(), SelfSignedCertificate.pem("RSA PRIVATE KEY", rsa.bareKey()));
        load(ec.certificatePem(), ec.keyPem());
        load(ec.certificatePem(), SelfSignedCertificate.pem("EC PRIVATE KEY", ec.bareKey()));
    }

    @Test
    void loadsAnEd25519Key() throws Exception {
        SelfSignedCertificate edwards = SelfSignedCertificate.generate("Ed25519", directory);
        load(edwards.certificatePem(), edwards.keyPem());
        assertRefused(edwards.certificatePem(), ec.keyPem(), "key.pem: it is not the key of the first certificate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void loadsBothFromOneFileSavedOnWindows(String charset) throws IOException {
        String text = "\uFEFFBag Attributes\n" + ec.keyPem() + ec.certificatePem();
        Path both = Files.write(
                directory.resolve("both.pem"), text.replace("\n", "\r\n").getBytes(charset));
        assertThat(new TlsFiles(both, both).expiry()).isInTheFuture();
    }

    @Test
    void refusesAnotherCertificatesKey() {
        assertRefused(ec.certificatePem(), otherEc.keyPem(), "key.pem: it is not the key of the first certificate");
        assertRefused(ec.certificatePem(), rsa.keyPem(), "key.pem: it is not the key of the first certificate");
    }

    @Test
    void refusesSwappedFiles() {
        assertRefused(ec.keyPem(), ec.certificatePem(), "cert.pem: it holds no PEM certificate");
        assertRefused(ec.certificatePem(), ec.certificatePem(), "key.pem: it holds no PEM private key");
    }

    @Test
    void refusesAKeyWithAPassphrase() {
        assertRefused(
                ec.certificatePem(),
                SelfSignedCertificate.pem("ENCRYPTED PRIVATE KEY", ec.pkcs8()),
                "key.pem: the key has a passphrase");
    }

    @Test
    void refusesABrokenCertificateOrChain() {
        assertRefused(
                SelfSignedCertificate.pem("CERTIFICATE", Arrays.copyOf(ec.certificate(), 100)),
                ec.keyPem(),
                "cert.pem: a certificate is malformed");
        assertRefused(
                ec.certificatePem() + ec.certificatePem(),
                ec.keyPem(),
                "cert.pem: each certificate must be followed by its issuer's");
    }

    @Test
    void refusesAChainThatIsCutShort() {
        assertRefused(
                ec.certificatePem() + rsa.certificatePem().substring(0, 200),
                ec.keyPem(),
                "cert.pem: a block has no END line");
    }

    @Test
    void namesAMissingFile() {
        Path missing = directory.resolve("missing.pem");
        assertThatThrownBy(() -> new TlsFiles(missing, missing))
                .isInstanceOf(StoreException.class)
                .hasMessageStartingWith("cannot read " + missing);
    }

    private void assertRefused(String certificate, String key, String message) {
        assertThatThrownBy(() -> load(certificate, key))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining(message);
    }

    private void load(String certificate, String key) throws IOException {
        new TlsFiles(
                Files.writeString(directory.resolve("cert.pem"), certificate),
                Files.writeString(directory.resolve("key.pem"), key));
    }
}
