package org.onefold.server.text;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes user-supplied text safe to print to a terminal or a log. */
public final class PrintableText {
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\\\]");

    private PrintableText() {}

    /** Escapes control characters and backslashes. */
    public static String of(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(found -> found.group().equals("\\")
                        ? "\\\\\\\\"
                        : "\\\\u%04x".formatted((int) found.group().charAt(0)));
    }

    public static String of(Path path) {
        return of(path.toString());
    }

    public static String objectName(String bucket, String key, @Nullable String versionId) {
        return "s3://" + bucket + "/" + of(key) + (versionId == null ? "" : " (version " + versionId + ")");
    }
}
