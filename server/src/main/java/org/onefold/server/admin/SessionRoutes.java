package org.onefold.server.admin;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.time.Duration;
import org.onefold.server.session.Session;
import org.onefold.server.session.SessionStore;

/** Signs a browser in and out. */
final class SessionRoutes {
    static final String PATH = "/api/v1/session";

    private final AdminAuthenticator authenticator;
    private final SessionStore sessions;

    SessionRoutes(AdminAuthenticator authenticator, SessionStore sessions) {
        this.authenticator = authenticator;
        this.sessions = sessions;
    }

    void open(Context context) throws IOException {
        JsonNode json = Json.readBody(context, "accessKey", "secretKey");
        Session session = sessions.open(
                authenticator.signIn(context, Json.text(json, "accessKey", ""), Json.text(json, "secretKey", "")));
        SessionCookie.set(context, session.cookie(), SessionStore.LIFETIME);
        Json.send(
                context.status(HttpStatus.CREATED),
                Json.object()
                        .put("token", session.token())
                        .put("name", session.key().owner())
                        .put("accessKey", session.key().id())
                        .put("expires", session.expires().toString()));
    }

    void close(Context context) {
        authenticator.session(context).ifPresent(sessions::close);
        SessionCookie.set(context, "", Duration.ZERO);
        context.status(HttpStatus.NO_CONTENT);
    }
}
