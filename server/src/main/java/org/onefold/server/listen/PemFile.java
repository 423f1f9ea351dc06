package org.onefold.server.listen;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.onefold.engine.fault.StoreException;
import org.onefold.server.text.TextFileDecoder;

/** Reads the blocks of a PEM file by their labels. */
public final class PemFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern BLOCK =
            Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);

    private final Path path;
    private final String text;

    public PemFile(Path path) {
        this.path = path;
        this.text = TextFileDecoder.decode(TextFileDecoder.read(path, MAX_BYTES));
    }

    String text() {
        return text;
    }

    Path path() {
        return path;
    }

    boolean isEncrypted() {
        return text.contains("BEGIN ENCRYPTED PRIVATE KEY") || text.contains("Proc-Type: 4,ENCRYPTED");
    }

    List<byte[]> blocks(String... labels) {
        // Otherwise a partly written certificate chain would be accepted as a shorter one.
        if (BLOCK.matcher(text).replaceAll("").contains("-----BEGIN ")) {
            throw error("a block has no END line; the file may be truncated");
        }
        try {
            return BLOCK.matcher(text)
                    .results()
                    .filter(block -> List.of(labels).contains(block.group(1)))
                    .map(block -> Base64.getMimeDecoder().decode(block.group(2)))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw error("a block is not base64");
        }
    }

    /** Returns the certificates in the file's order. Throws if there are none. */
    public List<X509Certificate> certificates() {
        List<X509Certificate> chain = new ArrayList<>();
        try {
            for (byte[] block : blocks("CERTIFICATE")) {
                chain.add((X509Certificate)
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (CertificateException e) {
            throw error("a certificate is malformed");
        }
        if (chain.isEmpty()) {
            throw error("it holds no PEM certificate");
        }
        return chain;
    }

    StoreException error(String what) {
        return new StoreException("cannot use " + path + ": " + what);
    }
}
