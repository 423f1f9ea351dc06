package org.onefold.engine;

import org.onefold.engine.internal.storage.SegmentHeader;

/**
 * A deduplication scope: uploads share segments only within one domain. The application chooses the numbers, from 0 to
 * 2^31 - 2.
 */
public record Domain(long number) {
    public static final Domain DEFAULT = new Domain(0);

    public Domain {
        if (number < 0 || number >= SegmentHeader.NO_DOMAIN) {
            throw new IllegalArgumentException("a domain number must be from 0 to 2^31 - 2, but is " + number);
        }
    }
}
