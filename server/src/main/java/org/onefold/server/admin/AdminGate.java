package org.onefold.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.onefold.s3.auth.AccessKeys;
import org.onefold.server.log.AccessLog;

/** Admits requests that carry an admin key in HTTP Basic. */
final class AdminGate {
    private static final Pattern BASIC = Pattern.compile(
            "Basic +((?:[A-Za-z0-9+/]{4})*+(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)", Pattern.CASE_INSENSITIVE);

    private final AccessKeys keys;
    private final ScrapeToken scrapeToken;
    private final boolean tls;

    AdminGate(AccessKeys keys, ScrapeToken scrapeToken, boolean tls) {
        this.scrapeToken = scrapeToken;
        this.keys = keys;
        this.tls = tls;
    }

    void admit(Context context) {
        if (tls && !context.req().isSecure() && !isFromThisMachine(context)) {
            throw new ForbiddenResponse("this port needs https");
        }
        if (scrapeToken.opens(context)) {
            return;
        }
        // A browser adds remembered credentials to a form that any site makes it send.
        if (!context.req().getMethod().equals("GET")
                && !requireNonNullElse(context.header("Sec-Fetch-Site"), "none").matches("same-origin|none")) {
            throw new ForbiddenResponse("another site cannot change anything here");
        }
        Matcher basic = BASIC.matcher(requireNonNullElse(context.header("Authorization"), ""));
        if (!basic.matches() || !isKey(new String(Base64.getDecoder().decode(basic.group(1)), UTF_8), context)) {
            context.header("WWW-Authenticate", "Basic realm=\"Onefold\", charset=\"UTF-8\"");
            throw new UnauthorizedResponse("this needs an admin key's name and secret, in HTTP Basic");
        }
    }

    /** Both a key's name and its secret may hold colons. */
    private boolean isKey(String pair, Context context) {
        for (int colon = pair.indexOf(':'); colon >= 0; colon = pair.indexOf(':', colon + 1)) {
            String secret = pair.substring(colon + 1);
            if (keys.find(pair.substring(0, colon))
                    .filter(key -> key.hasSecret(secret) && key.admin())
                    .isPresent()) {
                context.attribute(AccessLog.ADMITTED_KEY, pair.substring(0, colon));
                return true;
            }
        }
        return false;
    }

    private static boolean isFromThisMachine(Context context) {
        SocketAddress peer = ServletContextRequest.getServletContextRequest(context.req())
                .getConnectionMetaData()
                .getRemoteSocketAddress();
        return peer instanceof InetSocketAddress address && address.getAddress().isLoopbackAddress();
    }
}
