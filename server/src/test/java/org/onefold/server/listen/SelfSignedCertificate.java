package org.onefold.server.listen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** A new key and its certificate, made by the JDK's keytool. */
record SelfSignedCertificate(byte[] certificate, byte[] pkcs8) {
    private static final String PASSWORD = "throwaway";

    static SelfSignedCertificate generate(String algorithm, Path directory) throws Exception {
        Path file = Files.createTempDirectory(directory, algorithm).resolve("keys.p12");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of("-genkeypair", "-alias", "own", "-dname", "CN=localhost", "-keyalg", algorithm));
        command.addAll(List.of("-keystore", file.toString(), "-storepass", PASSWORD));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();

        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        return new SelfSignedCertificate(
                store.getCertificate("own").getEncoded(),
                store.getKey("own", PASSWORD.toCharArray()).getEncoded());
    }

    static String pem(String label, byte[] content) {
        String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
        return "-----BEGIN " + label + "-----\n" + lines + "\n-----END " + label + "-----\n";
    }

    String certificatePem() {
        return pem("CERTIFICATE", certificate);
    }

    String keyPem() {
        return pem("PRIVATE KEY", pkcs8);
    }

    /** The PKCS#1 or SEC 1 key, which PKCS#8 wraps after a version and an algorithm. */
    byte[] bareKey() {
        int version = contentOf(0);
        int algorithm = contentOf(version) + pkcs8[version + 1];
        int wrapper = contentOf(algorithm) + pkcs8[algorithm + 1];
        return Arrays.copyOfRange(pkcs8, contentOf(wrapper), pkcs8.length);
    }

    private int contentOf(int element) {
        byte length = pkcs8[element + 1];
        return element + 2 + (length < 0 ? length & 0x7F : 0);
    }
}
