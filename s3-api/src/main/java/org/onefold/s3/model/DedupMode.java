package org.onefold.s3.model;

import java.util.Arrays;
import java.util.Locale;
import org.onefold.s3.error.S3Error;

/** When a bucket's data is deduplicated. */
public enum DedupMode {
    /** Data is deduplicated as it is uploaded. */
    INLINE,
    /** Data is stored raw, and deduplicated later by the {@code optimize} job. */
    DEFERRED,
    /** Data is only compressed, and is not deduplicated while this mode is set. */
    OFF;

    public static DedupMode parse(String label) {
        return Arrays.stream(values())
                .filter(dedup -> dedup.name().equalsIgnoreCase(label.strip()))
                .findAny()
                .orElseThrow(() -> S3Error.INVALID_ARGUMENT.because("dedup must be inline, deferred or off."));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
