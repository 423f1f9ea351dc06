package org.onefold.s3.model;

import java.util.Arrays;
import java.util.Locale;
import org.onefold.s3.error.S3Error;

/** When a bucket's data is deduplicated. */
public enum DedupMode {
    /** As it arrives. */
    INLINE,
    /** Later, by the job {@code optimize}. Until then it lies as it came. */
    DEFERRED,
    /** Not while this setting stands. It is only compressed. */
    OFF;

    public static DedupMode parse(String label) {
        return Arrays.stream(values())
                .filter(dedup -> dedup.name().equalsIgnoreCase(label.strip()))
                .findAny()
                .orElseThrow(() -> S3Error.INVALID_ARGUMENT.because("dedup is inline, deferred or off."));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
