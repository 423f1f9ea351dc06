package org.onefold.server.admin;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a session travels: a cookie, and a token that the console adds to each request. */
final class SessionCookie {
    private static final String TOKEN_HEADER = "X-Onefold-Token";

    private SessionCookie() {}

    /** Null unless the request is the console's. A link can carry no header, so a download has it in the query. */
    static @Nullable String token(Context context) {
        String header = context.header(TOKEN_HEADER);
        return header == null
                        && context.req().getMethod().equals("GET")
                        && context.path().endsWith("/object/content")
                ? context.queryParam("token")
                : header;
    }

    /** All of that name, since a page on another port of the host can add one. */
    static List<String> values(Context context) {
        return Stream.ofNullable(context.req().getCookies())
                .flatMap(Arrays::stream)
                .filter(cookie -> cookie.getName().equals(name(context)))
                .map(jakarta.servlet.http.Cookie::getValue)
                .toList();
    }

    /** It has no path, so a browser limits it to the API's, wherever a proxy has put that. */
    static void set(Context context, String value, Duration lifetime) {
        boolean secure = context.req().isSecure()
                || requireNonNullElse(context.header("Origin"), "").startsWith("https://");
        context.header(
                "Set-Cookie",
                "%s=%s; Max-Age=%d; HttpOnly; SameSite=Strict%s"
                        .formatted(name(context), value, lifetime.toSeconds(), secure ? "; Secure" : ""));
    }

    /** Cookies know no ports, and one host may run several stores. */
    private static String name(Context context) {
        return "onefold-session-" + context.req().getServerPort();
    }
}
