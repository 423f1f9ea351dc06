package org.onefold.server.session;

import java.time.Instant;
import org.onefold.s3.auth.AccessKey;

/**
 * The session of one signed-in browser. A request needs both the cookie and the token: a browser sends the cookie to
 * every port of the host, even on behalf of other pages, but only the console's origin can read the token.
 */
public record Session(String cookie, String token, AccessKey key, Instant expires) {
    /** Omits the secrets. */
    @Override
    public String toString() {
        return "a session of " + key;
    }
}
