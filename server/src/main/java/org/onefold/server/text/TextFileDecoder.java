package org.onefold.server.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.onefold.engine.fault.StoreException;

/** Reads a small text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
public final class TextFileDecoder {
    private TextFileDecoder() {}

    /**
     * Reads up to {@code maxBytes} from a file given on the command line, which may be a pipe.
     *
     * @throws StoreException with the file's name and the reason, if it cannot be read
     */
    public static byte[] read(Path file, int maxBytes) {
        try (InputStream in = new FileInputStream(file.toFile())) {
            return in.readNBytes(maxBytes);
        } catch (IOException e) {
            throw new StoreException("cannot read " + e.getMessage(), e);
        }
    }

    public static String decode(byte[] bytes) {
        Charset charset = UTF_8;
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            charset = StandardCharsets.UTF_16LE;
        } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
            charset = StandardCharsets.UTF_16BE;
        }
        String text = new String(bytes, charset);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
