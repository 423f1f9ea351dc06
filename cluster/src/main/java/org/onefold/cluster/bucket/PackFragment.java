package org.onefold.cluster.bucket;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An object that holds a pack's bytes from {@code start} on. Its key is never used for other bytes. */
record PackFragment(String key, long start, long bytes) {
    private static final Pattern KEY =
            Pattern.compile(".*/([0-7][0-9a-f]{15})/[0-9a-f]{8}-[0-9a-f]{12}-([0-9a-f]{12})");

    /** The key's last part. Pieces sort in the order in which they were made. */
    static String name(int term, long serial, long start) {
        return "%08x-%012x-%012x".formatted(term, serial, start);
    }

    /** Null if the object is something else. */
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
