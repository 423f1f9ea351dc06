package org.onefold.it.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** A certificate for 127.0.0.1 and its key, as openssl makes them. */
public record SelfSigned(Path certificate, Path key) {
    /** The address is also given as a DNS name, the only kind that pgBackRest 2.45 looks at. */
    private static final String NAMES = "subjectAltName=IP:127.0.0.1,DNS:127.0.0.1";

    /** A kind of key file, named by the label of its PEM block. */
    public enum KeyForm {
        RSA_PKCS8("PRIVATE KEY"),
        RSA_PKCS1("RSA PRIVATE KEY"),
        EC_PKCS8("PRIVATE KEY"),
        EC_SEC1("EC PRIVATE KEY");

        private final String label;

        KeyForm(String label) {
            this.label = label;
        }
    }

    /** Skips the test if openssl is missing. */
    public static SelfSigned make(KeyForm form) {
        Path openssl = Program.find("openssl", "version");
        Path directory = Scratch.directory();
        var made = new SelfSigned(directory.resolve("certificate.pem"), directory.resolve("key.pem"));
        Path original = directory.resolve("original.pem");
        new Program(openssl, "req", "-x509", "-nodes", "-subj", "/CN=onefold", "-addext", NAMES)
                .with("-keyout", original, "-out", made.certificate, "-newkey")
                .with(
                        form.name().startsWith("RSA")
                                ? new Object[] {"rsa:2048"}
                                : new Object[] {"ec", "-pkeyopt", "ec_paramgen_curve:P-256"})
                .output();
        Program convert = new Program(openssl, "pkey", "-in", original, "-out", made.key);
        (form.name().endsWith("PKCS8") ? convert : convert.with("-traditional")).output();
        assertThat(made.key).content().startsWith("-----BEGIN " + form.label + "-----");
        return made;
    }

    public Object[] flags() {
        return new Object[] {"--tls-cert", certificate, "--tls-key", key};
    }

    /** Trusts this certificate alone. */
    public TrustManager[] trust() {
        return Unchecked.get(() -> {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setCertificateEntry(
                    "server",
                    CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(Files.readAllBytes(certificate))));
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return factory.getTrustManagers();
        });
    }
}
