package org.onefold.s3;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.Exchange;

/** Renders the errors that Jetty raises before a request reaches the {@link Dispatcher} as S3 error responses. */
final class JettyErrorHandler implements Request.Handler {
    /** The placeholder that Jetty reports as the path when it cannot parse the real one. */
    private static final String UNREADABLE_TARGET = "/badMessage";

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        int status = response.getStatus();
        S3Error error = switch (status) {
            case HttpStatus.URI_TOO_LONG_414 -> S3Error.INVALID_URI;
            case HttpStatus.REQUEST_HEADER_FIELDS_TOO_LARGE_431 -> S3Error.REQUEST_HEADER_SECTION_TOO_LARGE;
            case HttpStatus.REQUEST_TIMEOUT_408 -> S3Error.REQUEST_TIMEOUT;
            case HttpStatus.SERVICE_UNAVAILABLE_503 -> S3Error.SERVICE_UNAVAILABLE;
            case HttpStatus.INTERNAL_SERVER_ERROR_500 -> S3Error.INTERNAL_ERROR;
            default ->
                UNREADABLE_TARGET.equals(request.getHttpURI().getPath())
                        ? S3Error.INVALID_URI
                        : S3Error.INVALID_REQUEST;
        };
        Object reason =
                requireNonNullElse(request.getAttribute(ErrorHandler.ERROR_MESSAGE), HttpStatus.getMessage(status));
        String id = Exchange.newId();
        response.setStatus(error.status());
        response.getHeaders().put("Content-Type", "application/xml").put("x-amz-request-id", id);
        response.write(true, ByteBuffer.wrap(ErrorDocument.of(error.because(reason.toString()), "", id)), callback);
        return true;
    }
}
