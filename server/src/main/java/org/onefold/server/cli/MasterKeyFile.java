package org.onefold.server.cli;

import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.key.MasterKey;
import org.onefold.server.text.TextFileDecoder;

/** Reads a master key: 32 bytes, raw or as hex or base64 text. */
final class MasterKeyFile {
    private static final int MAX_BYTES = 1024;

    private MasterKeyFile() {}

    static MasterKey read(Path file) {
        byte[] bytes = TextFileDecoder.read(file, MAX_BYTES);
        String text = TextFileDecoder.decode(bytes).replaceAll("\\s", "");
        if (bytes.length == MasterKey.BYTES) {
            return new MasterKey(bytes);
        } else if (text.matches("\\p{XDigit}{64}")) {
            return new MasterKey(HexFormat.of().parseHex(text));
        } else if (text.matches("[A-Za-z0-9+/_-]{43}=?")) {
            return new MasterKey(
                    Base64.getDecoder().decode(text.replace('-', '+').replace('_', '/')));
        }
        throw new StoreException(file
                + " does not hold a key of 32 bytes, raw or in hex or base64; make one with: openssl rand -hex 32");
    }
}
