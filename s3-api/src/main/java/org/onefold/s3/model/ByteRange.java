package org.onefold.s3.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;

/** A range that lies within an object. */
public record ByteRange(long offset, long length) {
    private static final Pattern SINGLE = Pattern.compile("bytes\\s*=\\s*(\\d*)-(\\d*)", Pattern.CASE_INSENSITIVE);
    private static final int MAX_DIGITS = 18;

    /**
     * Resolves a {@code Range} header against the object's size. Returns null if the header is malformed or has several
     * ranges, which HTTP allows a server to ignore. Also returns null for a suffix range of an empty object, which no
     * {@code Content-Range} can describe.
     */
    public static @Nullable ByteRange ofRead(String header, long size) {
        Matcher range = SINGLE.matcher(header.strip());
        if (!range.matches() || (range.group(1).isEmpty() && range.group(2).isEmpty())) {
            return null;
        }
        boolean suffix = range.group(1).isEmpty();
        long first = suffix ? Math.max(0, size - number(range.group(2))) : number(range.group(1));
        long last = suffix || range.group(2).isEmpty() ? Long.MAX_VALUE : number(range.group(2));
        if (last < first || (suffix && size == 0 && number(range.group(2)) > 0)) {
            return null;
        }
        if (first >= size) {
            throw unsatisfiable(header, size);
        }
        return new ByteRange(first, Math.min(last, size - 1) - first + 1);
    }

    /** Resolves {@code x-amz-copy-source-range}, which must give both ends and is never trimmed to fit. */
    public static ByteRange ofCopy(String header, long size) {
        Matcher range = SINGLE.matcher(header.strip());
        if (!range.matches()
                || range.group(1).isEmpty()
                || range.group(2).isEmpty()
                || number(range.group(2)) < number(range.group(1))) {
            throw S3Error.INVALID_ARGUMENT.because("x-amz-copy-source-range must have the form bytes=FIRST-LAST.");
        }
        if (number(range.group(2)) >= size) {
            throw unsatisfiable(header, size);
        }
        return new ByteRange(number(range.group(1)), number(range.group(2)) - number(range.group(1)) + 1);
    }

    private static long number(String digits) {
        String significant = digits.replaceFirst("^0+(?=.)", "");
        return significant.length() > MAX_DIGITS ? Long.MAX_VALUE : Long.parseLong(significant);
    }

    private static S3Exception unsatisfiable(String header, long size) {
        return S3Error.INVALID_RANGE
                .because("The range does not lie within the object's " + size + " bytes.")
                .detail("RangeRequested", header)
                .detail("ActualObjectSize", size)
                .header("Content-Range", "bytes */" + size);
    }

    public String contentRange(long size) {
        return "bytes " + offset + "-" + (offset + length - 1) + "/" + size;
    }
}
