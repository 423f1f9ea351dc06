package org.onefold.s3.form;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;

/**
 * A POST form that has been read up to the start of its file. As at AWS, anything after the file is ignored.
 *
 * @param fields keyed by lower-case name, with <code>${filename}</code> in the key already substituted
 */
public record Form(Map<String, String> fields, InputStream file) {
    /** CRLF, two hyphens and the longest boundary. One read of the file needs at most this many body bytes. */
    public static final int MAX_DELIMITER_BYTES = 74;

    /**
     * The maximum number of body bytes that {@link #read} needs: the limit on fields, plus the longest delimiter for
     * each field if all fields are as short as possible.
     */
    public static final int MAX_BYTES_BEFORE_FILE = 80 << 10;

    static final int BUFFER_BYTES = 32 << 10;

    private static final Pattern CONTENT_TYPE =
            Pattern.compile("(?i)multipart/form-data\\s*;.*?\\bboundary=\"?([^\";]{1,70})(?:[\";].*)?");

    /** Extracts the boundary from a Content-Type header. Call it before opening the body. */
    public static String boundary(@Nullable String contentType) {
        Matcher type = CONTENT_TYPE.matcher(requireNonNullElse(contentType, ""));
        if (!type.matches()) {
            throw S3Error.REQUEST_IS_NOT_MULTI_PART_CONTENT.because(
                    "A POST to a bucket must be multipart/form-data, with a boundary.");
        }
        return type.group(1).strip();
    }

    public static Form read(InputStream body, String boundary) throws IOException {
        return new FormReader(new FormSections(body, boundary)).read();
    }

    /** An estimate of the memory that the form holds. */
    public long retainedBytes() {
        return BUFFER_BYTES
                + 2L
                        * fields.entrySet().stream()
                                .mapToInt(field -> field.getKey().length()
                                        + field.getValue().length())
                                .sum();
    }

    /** Omits the field values, which may include an SSE-C key. */
    @Override
    public String toString() {
        return "a form with " + fields.keySet();
    }
}
