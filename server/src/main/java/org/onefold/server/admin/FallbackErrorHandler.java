package org.onefold.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.config.JavalinConfig;
import java.io.IOException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.onefold.s3.http.Exchange;
import org.onefold.server.log.Logging;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Renders in the API's JSON format the errors that no exception handler sees: requests that Jetty rejects, and any
 * {@link Error}.
 */
final class FallbackErrorHandler {
    private static final Logger LOG = LoggerFactory.getLogger(FallbackErrorHandler.class);

    private FallbackErrorHandler() {}

    static void configure(JavalinConfig config) {
        config.jetty.modifyServer(server -> server.setErrorHandler(FallbackErrorHandler::respond));
        config.jetty.modifyServletContextHandler(handler -> handler.setErrorHandler(FallbackErrorHandler::respond));
        config.router.javaLangErrorHandler((response, error) -> {
            LOG.error("an admin request failed", error);
            try {
                response.sendError(HttpStatus.INTERNAL_SERVER_ERROR_500);
            } catch (IOException | IllegalStateException e) {
                LOG.debug("cannot send the error: the response had already started, or the client disconnected");
            }
        });
    }

    private static boolean respond(Request request, Response response, Callback callback) {
        if (!response.getHeaders().contains(Logging.REQUEST_ID_HEADER)) {
            response.getHeaders().put(Logging.REQUEST_ID_HEADER, Exchange.newId());
        }
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, "application/json");
        JsonNode error = Json.object().put("message", HttpStatus.getMessage(response.getStatus()));
        response.write(true, UTF_8.encode(error + "\n"), callback);
        return true;
    }
}
