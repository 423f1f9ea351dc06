package org.onefold.cluster.bucket;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.bucket.BucketRequests.ListedObject;

/** An S3 object that holds a pack's bytes from offset {@code start}. Its key is never reused for other bytes. */
record PackFragment(String key, long start, long bytes) {
    private static final Pattern KEY =
            Pattern.compile(".*/([0-7][0-9a-f]{15})/[0-9a-f]{8}-[0-9a-f]{12}-([0-9a-f]{12})");

    /** Returns the last part of a fragment's key. Keys sort in the order in which the fragments were created. */
    static String name(int term, long serial, long start) {
        return "%08x-%012x-%012x".formatted(term, serial, start);
    }

    /** Parses a listed object. Returns null if it is not a pack fragment. */
    static @Nullable PackFragment of(ListedObject object) {
        Matcher key = KEY.matcher(object.key());
        return key.matches() ? new PackFragment(object.key(), Long.parseLong(key.group(2), 16), object.bytes()) : null;
    }

    long pack() {
        int slash = key.lastIndexOf('/');
        return Long.parseLong(key, slash - 16, slash, 16);
    }

    long end() {
        return start + bytes;
    }
}
