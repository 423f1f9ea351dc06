package org.onefold.s3;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.s3.auth.Authenticator;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.cors.CorsConfiguration;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.BodyPendingException;
import org.onefold.s3.http.Exchange;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.http.WaitingRequests;
import org.onefold.s3.operation.OperationContext;
import org.onefold.s3.operation.OperationHandlers;
import org.onefold.s3.operation.SharedServices;
import org.onefold.s3.route.Operation;
import org.onefold.s3.route.OperationRouter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Runs each request from its headers to its response, and converts any failure into an S3 error response. A request
 * occupies a thread only while it can make progress; otherwise it is parked in {@link WaitingRequests}. Thread-safe.
 */
final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private final SharedServices services;
    private final Authenticator authenticator;
    private final List<String> hostnames;
    private final Consumer<FinishedRequest> observer;

    Dispatcher(
            SharedServices services,
            Authenticator authenticator,
            List<String> hostnames,
            Consumer<FinishedRequest> observer) {
        this.services = services;
        this.authenticator = authenticator;
        this.hostnames = hostnames;
        this.observer = observer;
    }

    /**
     * Starts the request. Completes {@code callback} when the request has ended, which may be after this method
     * returns.
     */
    void handle(Request request, Response response, Callback callback, WaitingRequests waitingRequests) {
        var exchange = new Exchange(request, response, services.store().engine()::newSpillBuffer);
        new RunningRequest(request, exchange, callback, waitingRequests).run();
    }

    /** The state of one request. Each call of {@link #run} makes as much progress as the client's speed allows. */
    private final class RunningRequest implements Runnable {
        private final Request request;
        private final Exchange exchange;
        private final Callback callback;
        private final WaitingRequests waitingRequests;
        private final long startNanos = System.nanoTime();
        private String operationName = "Unknown";
        private @Nullable String accessKey;
        private @Nullable S3Error sentError;
        private boolean started;
        private boolean reported;

        RunningRequest(Request request, Exchange exchange, Callback callback, WaitingRequests waitingRequests) {
            this.waitingRequests = waitingRequests;
            this.request = request;
            this.exchange = exchange;
            this.callback = callback;
        }

        @Override
        public void run() {
            MDC.put(FinishedRequest.MDC_REQUEST_ID, exchange.id());
            boolean ended;
            try {
                ended = advanceOrSendError();
            } catch (IOException | RuntimeException | Error e) {
                abort(e);
                return;
            } finally {
                MDC.remove(FinishedRequest.MDC_REQUEST_ID);
            }
            if (ended) {
                callback.succeeded();
            } else {
                waitingRequests.add(exchange, accessKey == null, this);
            }
        }

        private boolean advanceOrSendError() throws IOException {
            try {
                return advance();
            } catch (RuntimeException | Error e) {
                S3Exception exception = toS3Exception(e, exchange, operationName);
                boolean isFirst = sentError == null;
                sentError = isFirst ? exception.error() : sentError;
                if (!isFirst || exchange.isCommitted()) {
                    throw exception;
                }
                exchange.reset();
                exchange.status(exception.error().status());
                exception.headers().forEach(exchange::header);
                exchange.sendError(ErrorDocument.of(exception, exchange.rawPath(), exchange.id()));
                return advanceOrSendError();
            }
        }

        private boolean advance() throws IOException {
            if (!started) {
                started = true;
                start();
            }
            if (exchange.advance()) {
                report(null);
                if (exchange.finish()) {
                    exchange.close();
                    return true;
                }
            }
            exchange.suspend();
            return false;
        }

        private void start() throws IOException {
            S3Request parsed = exchange.parse(hostnames);
            exchange.setPersistentHeaders(CorsConfiguration.headers(services.store(), parsed));
            // A CORS preflight repeats the URL of the real request, including its signature, so it is not
            // authenticated.
            Caller caller = parsed.method().equals("OPTIONS") ? Caller.ANONYMOUS : authenticator.authenticate(parsed);
            accessKey = caller.key() == null ? null : caller.key().id();
            Operation operation = OperationRouter.route(parsed);
            operationName = operation.awsName();
            perform(operation, OperationContext.authorize(operation, parsed, caller, exchange, services));
        }

        private void perform(Operation operation, OperationContext context) throws IOException {
            try {
                OperationHandlers.perform(operation, context);
            } catch (BodyPendingException pending) {
                exchange.continueWith(() -> exchange.body().has(pending.bytes()));
                exchange.continueWith(() -> {
                    perform(operation, context);
                    return true;
                });
            }
        }

        /** Closes the connection, so that the client cannot mistake a partial response for a complete one. */
        private void abort(Throwable cause) {
            try {
                exchange.abortConnection();
                exchange.close();
                report("ConnectionLost");
            } finally {
                callback.failed(new EofException(cause));
            }
        }

        /** Reports the request to the observer, at most once. An S3 error takes precedence over {@code failure}. */
        private void report(@Nullable String failure) {
            if (reported) {
                return;
            }
            reported = true;
            var finished = new FinishedRequest(
                    exchange.id(),
                    operationName,
                    sentError == null ? exchange.status() : sentError.status(),
                    Duration.ofNanos(System.nanoTime() - startNanos),
                    exchange.bytesReceived(),
                    exchange.bytesSent(),
                    accessKey,
                    sentError == null ? failure : sentError.code());
            request.setAttribute(FinishedRequest.ATTRIBUTE, finished);
            observer.accept(finished);
            if (finished.error() != null) {
                LOG.debug("{} ended with {}", describe(exchange, operationName), finished.error());
            }
        }
    }

    /** Describes the request for the log. Omits the query, which may contain a signature. */
    private static String describe(Exchange exchange, String operation) {
        return operation + " " + PercentCoding.encodePath(exchange.rawPath()).replace("%25", "%");
    }

    /**
     * Maps a failure to the error that the client receives. The cause may name files, so it goes only to the log, where
     * the request ID identifies it.
     */
    private static S3Exception toS3Exception(Throwable failure, Exchange exchange, String operation) {
        if (failure instanceof S3Exception exception) {
            return exception;
        }
        String request = describe(exchange, operation);
        if (!(failure instanceof StoreException)) {
            LOG.error("{} failed", request, failure);
            return S3Error.INTERNAL_ERROR.because("The server failed. Its log has the cause, under this request's ID.");
        }
        LOG.error("{}: {}", request, failure.getMessage());
        if (failure instanceof StoreFullException) {
            return S3Error.INSUFFICIENT_STORAGE.because(
                    "The store's disk is full. Delete objects or add space, and try again.");
        } else if (failure instanceof UnavailableException) {
            return S3Error.SERVICE_UNAVAILABLE.because(
                    "A service that holds the store's data is unavailable. Try again later.");
        } else if (failure instanceof WritingStoppedException) {
            return S3Error.SERVICE_UNAVAILABLE.because(
                    "A write to the store's disk failed. The store rejects writes until the server is restarted.");
        }
        return S3Error.INTERNAL_ERROR.because(
                (failure instanceof DamagedException ? "Stored data is damaged." : "The store failed.")
                        + " The server's log has the cause, under this request's ID.");
    }
}
