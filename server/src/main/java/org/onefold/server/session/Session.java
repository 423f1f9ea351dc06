package org.onefold.server.session;

import java.time.Instant;
import org.onefold.s3.auth.AccessKey;

/**
 * One signed-in browser. A request needs both secrets: a browser sends a cookie to every port of a host and on behalf
 * of other pages, while only the console's own origin can read the token.
 */
public record Session(String cookie, String token, AccessKey key, Instant expires) {
    /** Leaves out the secrets. */
    @Override
    public String toString() {
        return "a session of " + key;
    }
}
