package org.onefold.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.auth.AccessKeys;
import org.onefold.server.console.ConsoleFiles;
import org.onefold.server.log.AccessLog;
import org.onefold.server.session.LoginRateLimiter;
import org.onefold.server.session.Session;
import org.onefold.server.session.SessionStore;

/** Admits requests that carry an admin key, in HTTP Basic or by a session of the console. */
final class AdminAuthenticator {
    private static final Pattern BASIC = Pattern.compile(
            "Basic +((?:[A-Za-z0-9+/]{4})*+(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)", Pattern.CASE_INSENSITIVE);
    private static final String KEY_ATTRIBUTE = AdminAuthenticator.class.getName();

    private final AccessKeys keys;
    private final ScrapeToken scrapeToken;
    private final SessionStore sessions;
    private final LoginRateLimiter rateLimiter;
    private final boolean tls;

    AdminAuthenticator(
            AccessKeys keys, ScrapeToken scrapeToken, SessionStore sessions, LoginRateLimiter rateLimiter, boolean tls) {
        this.keys = keys;
        this.scrapeToken = scrapeToken;
        this.sessions = sessions;
        this.rateLimiter = rateLimiter;
        this.tls = tls;
    }

    /** The key that a request was admitted by. */
    static AccessKey keyOf(Context context) {
        return requireNonNull(context.attribute(KEY_ATTRIBUTE));
    }

    void authenticate(Context context) {
        if (tls && !context.req().isSecure() && !remoteAddress(context).isLoopbackAddress()) {
            throw new ForbiddenResponse("this port needs https");
        }
        String method = context.req().getMethod();
        if (scrapeToken.authorizes(context) || (ConsoleFiles.covers(context.path()) && method.matches("GET|HEAD"))) {
            return;
        }
        // A browser adds remembered credentials to a form that any site makes it send.
        if (!method.equals("GET") && isCrossSite(context)) {
            throw new ForbiddenResponse("another site cannot change anything here");
        }
        if (method.equals("POST") && context.path().equals(SessionRoutes.PATH)) {
            return;
        }
        // The console is never challenged, or the browser would open a dialog of its own.
        attachKey(
                context,
                SessionCookie.token(context) == null
                        ? authenticateBasic(context)
                        : session(context)
                                .map(Session::key)
                                .orElseThrow(() -> new UnauthorizedResponse("the session has ended; sign in again")));
    }

    Optional<Session> session(Context context) {
        return sessions.find(requireNonNullElse(SessionCookie.token(context), ""), SessionCookie.values(context));
    }

    AccessKey signIn(Context context, String id, String secret) {
        AccessKey key = rateLimiter
                .attempt(remoteAddress(context), id + "\n" + secret, () -> adminKey(id, secret))
                .orElseThrow(() -> new UnauthorizedResponse("that is not an admin key and its secret"));
        attachKey(context, key);
        return key;
    }

    private static void attachKey(Context context, AccessKey key) {
        context.attribute(KEY_ATTRIBUTE, key);
        context.attribute(AccessLog.ACCESS_KEY_ATTRIBUTE, key.id());
    }

    private AccessKey authenticateBasic(Context context) {
        Matcher basic = BASIC.matcher(requireNonNullElse(context.header("Authorization"), ""));
        return Optional.of(basic)
                .filter(Matcher::matches)
                .map(match -> new String(Base64.getDecoder().decode(match.group(1)), UTF_8))
                .flatMap(pair -> rateLimiter.attempt(remoteAddress(context), pair, () -> adminKey(pair)))
                .orElseThrow(() -> {
                    context.header("WWW-Authenticate", "Basic realm=\"Onefold\", charset=\"UTF-8\"");
                    return new UnauthorizedResponse("this needs an admin key's name and secret, in HTTP Basic");
                });
    }

    /** Both a key's name and its secret may hold colons. */
    private Optional<AccessKey> adminKey(String pair) {
        return IntStream.range(0, pair.length())
                .filter(index -> pair.charAt(index) == ':')
                .mapToObj(colon -> adminKey(pair.substring(0, colon), pair.substring(colon + 1)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<AccessKey> adminKey(String id, String secret) {
        return keys.find(id).filter(key -> key.hasSecret(secret) && key.admin());
    }

    private static boolean isCrossSite(Context context) {
        String site = context.header("Sec-Fetch-Site");
        if (site != null) {
            return !site.matches("same-origin|none");
        }
        // Over plain HTTP to another machine a browser tells only the origin. No other origin can add the token's
        // header.
        String origin = context.header("Origin");
        return origin != null
                && SessionCookie.token(context) == null
                && !origin.endsWith("://" + context.header("Host"));
    }

    private static InetAddress remoteAddress(Context context) {
        return ((InetSocketAddress) ServletContextRequest.getServletContextRequest(context.req())
                        .getConnectionMetaData()
                        .getRemoteSocketAddress())
                .getAddress();
    }
}
