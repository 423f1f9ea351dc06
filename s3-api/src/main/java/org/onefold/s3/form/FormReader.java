package org.onefold.s3.form;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.model.ObjectKey;

/** Reads the fields of one form, and limits the size of everything that precedes the file. */
final class FormReader {
    private static final int MAX_BYTES = 20 << 10;
    private static final Pattern DISPOSITION = Pattern.compile("(?im)^content-disposition:(.*)");
    private static final Pattern PARAMETER =
            Pattern.compile(";\\s*+([\\w*]++)\\s*+=\\s*+(?:\"([^\"]*+)\"|([^;\\s]*+))");

    private final FormSections sections;
    private int bytesLeft = MAX_BYTES;

    FormReader(FormSections sections) {
        this.sections = sections;
    }

    Form read() throws IOException {
        Map<String, String> fields = new HashMap<>();
        readUntil(null);
        while (sections.next()) {
            Map<String, String> disposition = disposition(readUntil("\r\n\r\n"));
            String name = disposition.getOrDefault("name", "").toLowerCase(Locale.ROOT);
            if (name.equals("file")) {
                String path = disposition.getOrDefault("filename", "");
                String filename = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
                fields.computeIfPresent("key", (field, key) -> withFilename(key, filename));
                return new Form(Map.copyOf(fields), sections);
            } else if (name.isEmpty() || fields.put(name, readUntil(null)) != null) {
                throw S3Error.MALFORMED_POST_REQUEST.because("Each field of the form must have a unique name.");
            }
        }
        throw S3Error.INVALID_ARGUMENT.because("The form has no field named file.");
    }

    private static String withFilename(String key, String filename) {
        if (key.length() > ObjectKey.MAX_BYTES || filename.length() > ObjectKey.MAX_BYTES) {
            throw S3Error.KEY_TOO_LONG.because(
                    "The key and the file name may each have at most " + ObjectKey.MAX_BYTES + " bytes.");
        }
        return key.replace("${filename}", filename);
    }

    private static Map<String, String> disposition(String headers) {
        Map<String, String> parameters = new HashMap<>();
        Matcher line = DISPOSITION.matcher(headers);
        for (Matcher next = PARAMETER.matcher(line.find() ? line.group(1) : ""); next.find(); ) {
            parameters.put(next.group(1).toLowerCase(Locale.ROOT), requireNonNullElse(next.group(2), next.group(3)));
        }
        return parameters;
    }

    /** Reads text up to and including {@code end}, or to the end of the section if {@code end} is null. */
    private String readUntil(@Nullable String end) throws IOException {
        var bytes = new StringBuilder();
        while (end == null || bytes.indexOf(end, bytes.length() - end.length()) < 0) {
            int next = sections.read();
            if (next < 0 && end == null) {
                break;
            } else if (next < 0) {
                throw S3Error.MALFORMED_POST_REQUEST.because("A section of the form ends within its headers.");
            } else if (--bytesLeft < 0) {
                throw S3Error.MAX_POST_PRE_DATA_LENGTH_EXCEEDED.because(
                        "The fields before the file may take at most " + MAX_BYTES + " bytes.");
            }
            bytes.append((char) next);
        }
        return HeaderValues.fromHeader(bytes.toString());
    }
}
