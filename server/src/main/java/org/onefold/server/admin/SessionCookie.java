package org.onefold.server.admin;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes a session's two credentials: the cookie, and the token that the console adds to each request. */
final class SessionCookie {
    private static final String TOKEN_HEADER = "X-Onefold-Token";

    private SessionCookie() {}

    /**
     * Returns the session token, or null if the request is not from the console. A download link cannot set a header,
     * so it passes the token in the query.
     */
    static @Nullable String token(Context context) {
        String header = context.header(TOKEN_HEADER);
        return header == null
                        && context.req().getMethod().equals("GET")
                        && context.path().endsWith("/object/content")
                ? context.queryParam("token")
                : header;
    }

    /**
     * Returns every cookie with the session cookie's name, because a page on another port of the same host can add one.
     */
    static List<String> values(Context context) {
        return Stream.ofNullable(context.req().getCookies())
                .flatMap(Arrays::stream)
                .filter(cookie -> cookie.getName().equals(name(context)))
                .map(jakarta.servlet.http.Cookie::getValue)
                .toList();
    }

    /**
     * Sets the cookie without a {@code Path}. The browser then limits it to the API's path, even if a proxy has mounted
     * the API under a prefix.
     */
    static void set(Context context, String value, Duration lifetime) {
        boolean secure = context.req().isSecure()
                || requireNonNullElse(context.header("Origin"), "").startsWith("https://");
        context.header(
                "Set-Cookie",
                "%s=%s; Max-Age=%d; HttpOnly; SameSite=Strict%s"
                        .formatted(name(context), value, lifetime.toSeconds(), secure ? "; Secure" : ""));
    }

    /** The name includes the port, because cookies are shared by all ports of a host, which may run several stores. */
    private static String name(Context context) {
        return "onefold-session-" + context.req().getServerPort();
    }
}
