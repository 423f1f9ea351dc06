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

/** Authenticates requests to the admin port, by an admin key in HTTP Basic or by a console session. */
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
            AccessKeys keys,
            ScrapeToken scrapeToken,
            SessionStore sessions,
            LoginRateLimiter rateLimiter,
            boolean tls) {
        this.keys = keys;
        this.scrapeToken = scrapeToken;
        this.sessions = sessions;
        this.rateLimiter = rateLimiter;
        this.tls = tls;
    }

    /** Returns the key that authenticated the request. */
    static AccessKey keyOf(Context context) {
        return requireNonNull(context.attribute(KEY_ATTRIBUTE));
    }

    void authenticate(Context context) {
        if (tls && !context.req().isSecure() && !remoteAddress(context).isLoopbackAddress()) {
            throw new ForbiddenResponse("the admin port requires https from other machines");
        }
        String method = context.req().getMethod();
        if (scrapeToken.authorizes(context) || (ConsoleFiles.covers(context.path()) && method.matches("GET|HEAD"))) {
            return;
        }
        // Prevents cross-site request forgery: a browser adds cached credentials to a form submitted from any site.
        if (!method.equals("GET") && isCrossSite(context)) {
            throw new ForbiddenResponse("cross-site requests may only use GET");
        }
        if (method.equals("POST") && context.path().equals(SessionRoutes.PATH)) {
            return;
        }
        // A console request never gets a Basic challenge, because the browser would open its own sign-in dialog.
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
                    return new UnauthorizedResponse(
                            "send an admin access key and its secret with HTTP Basic authentication");
                });
    }

    /** Tries each colon as the separator, because both an access key and its secret may contain colons. */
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
        // Over plain HTTP to a remote host, a browser sends only the Origin header. A request with the session token's
        // header is safe, because no other origin can add that header.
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
