package org.onefold.it.rig;

import java.io.ByteArrayOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;

/** Digests, from the JDK alone. */
public final class Hashes {
    private Hashes() {}

    public static byte[] of(String algorithm, byte[] bytes) {
        return Unchecked.get(() -> MessageDigest.getInstance(algorithm)).digest(bytes);
    }

    public static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(of("SHA-256", bytes));
    }

    public static String etag(byte[] bytes) {
        return '"' + HexFormat.of().formatHex(of("MD5", bytes)) + '"';
    }

    public static String multipartEtag(List<byte[]> parts) {
        byte[] digests = join(parts.stream().map(part -> of("MD5", part)).toList());
        return '"' + HexFormat.of().formatHex(of("MD5", digests)) + "-" + parts.size() + '"';
    }

    public static byte[] join(List<byte[]> parts) {
        var whole = new ByteArrayOutputStream();
        parts.forEach(whole::writeBytes);
        return whole.toByteArray();
    }
}
