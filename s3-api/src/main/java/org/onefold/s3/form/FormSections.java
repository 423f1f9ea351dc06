package org.onefold.s3.form;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.onefold.s3.error.S3Error;

/**
 * Splits a {@code multipart/form-data} body into sections. Reading this stream returns the current section. Not
 * thread-safe.
 *
 * <p>Jetty's {@code MultiPart.Parser} is not used because, as of Jetty 12.1.15, it can change a file's bytes without
 * reporting an error:
 *
 * <ul>
 *   <li>If a file starts with a hyphen, as YAML and PEM files do, and a network read ends while those first bytes
 *       still look like a delimiter, the parser inserts a line feed before the file's content.
 *   <li>It accepts a delimiter after a bare line feed, where RFC 2046 requires CRLF, and so ends a file early at such
 *       a line.
 * </ul>
 */
final class FormSections extends InputStream {
    private final InputStream in;
    private final byte[] delimiter;
    private final byte[] buffer = new byte[Form.BUFFER_BYTES];
    private int start;
    private int end;

    /** The number of bytes from {@code start} that are known to be content and not a delimiter. */
    private int contentBytes;

    FormSections(InputStream in, String boundary) {
        this.in = in;
        this.delimiter = ("\r\n--" + boundary).getBytes(ISO_8859_1);
        // The first delimiter may come without its line break.
        buffer[end++] = '\r';
        buffer[end++] = '\n';
    }

    /** Skips the delimiter that ended the current section, and returns whether another section follows. */
    boolean next() throws IOException {
        start += delimiter.length;
        fill(2);
        return buffer[start] != '-' || buffer[start + 1] != '-';
    }

    @Override
    public int read() throws IOException {
        return hasContent() ? take() : -1;
    }

    /** A body that ends without a delimiter is an error, never the end of a section. */
    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (!hasContent()) {
            return -1;
        }
        int count = Math.min(length, contentBytes);
        System.arraycopy(buffer, start, bytes, offset, count);
        start += count;
        contentBytes -= count;
        return count;
    }

    private int take() {
        contentBytes--;
        return buffer[start++] & 0xFF;
    }

    private boolean hasContent() throws IOException {
        if (contentBytes == 0) {
            fill(delimiter.length);
            while (start + contentBytes + delimiter.length <= end && !isDelimiterAt(start + contentBytes)) {
                contentBytes++;
            }
        }
        return contentBytes > 0;
    }

    private boolean isDelimiterAt(int at) {
        return buffer[at] == '\r' && Arrays.equals(buffer, at, at + delimiter.length, delimiter, 0, delimiter.length);
    }

    private void fill(int minBytes) throws IOException {
        while (end - start < minBytes) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
            int count = in.read(buffer, end, buffer.length - end);
            if (count < 0) {
                throw S3Error.MALFORMED_POST_REQUEST.because("The form ends without its closing boundary.");
            }
            end += count;
        }
    }
}
