package org.onefold.server.listen;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.fault.StoreException;

/** A certificate chain and its private key. */
record TlsIdentity(SSLContext context, X509Certificate certificate) {
    private static final int DER_SEQUENCE = 0x30;
    private static final int DER_OCTET_STRING = 0x04;
    private static final byte[] DER_ZERO = {2, 1, 0};

    /** Loads PEM files. The key is unencrypted, in PKCS#8, PKCS#1 or SEC 1 form. */
    static TlsIdentity load(PemFile certificatePem, PemFile keyPem) {
        Path certificateFile = certificatePem.path();
        List<X509Certificate> chain = certificatePem.certificates();
        PublicKey publicKey = chain.get(0).getPublicKey();
        try {
            PrivateKey key = KeyFactory.getInstance(publicKey.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(pkcs8(keyPem, publicKey)));
            checkPair(key, publicKey);
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("onefold", key, new char[0], chain.toArray(X509Certificate[]::new));
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, new char[0]);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return new TlsIdentity(context, chain.get(0));
        } catch (KeyStoreException e) {
            throw new StoreException(
                    "cannot use " + certificateFile + ": each certificate must be followed by its issuer's", e);
        } catch (GeneralSecurityException | IOException e) {
            throw keyPem.error("it is not the key of the first certificate in " + certificateFile);
        }
    }

    private static byte[] pkcs8(PemFile file, PublicKey publicKey) {
        if (file.isEncrypted()) {
            throw file.error("the key has a passphrase; remove it with openssl pkey");
        }
        List<byte[]> wrapped = file.blocks("PRIVATE KEY");
        List<byte[]> bare = file.blocks("RSA PRIVATE KEY", "EC PRIVATE KEY");
        if (!wrapped.isEmpty()) {
            return wrapped.get(0);
        } else if (bare.isEmpty()) {
            throw file.error("it holds no PEM private key");
        }
        // A PKCS#8 key is the bare key preceded by the same algorithm identifier that the public key starts with.
        byte[] info = publicKey.getEncoded();
        int algorithm = info[1] >= 0 ? 2 : 2 + (info[1] & 0x7F);
        return der(
                DER_SEQUENCE,
                new ByteSink()
                        .raw(DER_ZERO)
                        .raw(info, algorithm, 2 + info[algorithm + 1])
                        .raw(der(DER_OCTET_STRING, bare.get(0)))
                        .toBytes());
    }

    private static byte[] der(int tag, byte[] content) {
        var sink = new ByteSink().u8(tag);
        if (content.length > 0xFF) {
            sink.u8(0x82).u8(content.length >> Byte.SIZE);
        } else if (content.length > 0x7F) {
            sink.u8(0x81);
        }
        return sink.u8(content.length).raw(content).toBytes();
    }

    private static void checkPair(PrivateKey key, PublicKey publicKey) throws GeneralSecurityException {
        java.security.Signature signature = java.security.Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        // The message must not be empty, because JDK 17 rejects every EdDSA signature of an empty message.
        signature.update(DER_ZERO);
        byte[] signed = signature.sign();
        signature.initVerify(publicKey);
        signature.update(DER_ZERO);
        if (!signature.verify(signed)) {
            throw new SignatureException();
        }
    }
}
