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
 * A form that has been read up to its file. As AWS has it, what follows the file is ignored.
 *
 * @param fields by their names in lower case, with <code>${filename}</code> in the key filled in
 */
public record Form(Map<String, String> fields, InputStream file) {
    /** A line break, two hyphens and the longest boundary. A read of the file waits for no more than this. */
    public static final int MAX_DELIMITER_BYTES = 74;

    /** {@link #read} waits for no more than this: the fields' limit, and the longest delimiter for each shortest field. */
    public static final int MAX_BYTES_BEFORE_FILE = 80 << 10;

    static final int BUFFER_BYTES = 32 << 10;

    private static final Pattern CONTENT_TYPE =
            Pattern.compile("(?i)multipart/form-data\\s*;.*?\\bboundary=\"?([^\";]{1,70})(?:[\";].*)?");

    /** The boundary that a content type names. Ask for it before opening the body. */
    public static String boundary(@Nullable String contentType) {
        Matcher type = CONTENT_TYPE.matcher(requireNonNullElse(contentType, ""));
        if (!type.matches()) {
            throw S3Error.REQUEST_IS_NOT_MULTI_PART_CONTENT.because(
                    "A POST to a bucket is multipart/form-data, with a boundary.");
        }
        return type.group(1).strip();
    }

    public static Form read(InputStream body, String boundary) throws IOException {
        return new FormReader(new FormSections(body, boundary)).read();
    }

    /** About how much memory it holds. */
    public long retainedBytes() {
        return BUFFER_BYTES
                + 2L
                        * fields.entrySet().stream()
                                .mapToInt(field -> field.getKey().length()
                                        + field.getValue().length())
                                .sum();
    }

    /** Leaves out the fields, which may hold a customer's key. */
    @Override
    public String toString() {
        return "a form with " + fields.keySet();
    }
}
