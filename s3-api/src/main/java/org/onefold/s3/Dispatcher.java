package org.onefold.s3;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.s3.auth.Authenticator;
import org.onefold.s3.auth.Caller;
import org.onefold.s3.cors.Cors;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.Exchange;
import org.onefold.s3.http.PercentCoding;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.operation.Call;
import org.onefold.s3.operation.Operations;
import org.onefold.s3.operation.Services;
import org.onefold.s3.route.Operation;
import org.onefold.s3.route.Router;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Takes each request from its head to its answer, and turns whatever goes wrong into S3's error. Thread-safe. */
final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private final Services services;
    private final Authenticator authenticator;
    private final List<String> hostnames;
    private final Consumer<FinishedRequest> observer;

    Dispatcher(
            Services services,
            Authenticator authenticator,
            List<String> hostnames,
            Consumer<FinishedRequest> observer) {
        this.services = services;
        this.authenticator = authenticator;
        this.hostnames = hostnames;
        this.observer = observer;
    }

    FinishedRequest handle(Exchange exchange) {
        MDC.put(FinishedRequest.ID_IN_LOG, exchange.id());
        try {
            FinishedRequest finished = answer(exchange);
            observer.accept(finished);
            if (finished.error() != null) {
                LOG.debug("{} ended with {}", describe(exchange, finished.operation()), finished.error());
            }
            return finished;
        } finally {
            MDC.remove(FinishedRequest.ID_IN_LOG);
        }
    }

    private FinishedRequest answer(Exchange exchange) {
        long start = System.nanoTime();
        String name = "Unknown";
        String accessKey = null;
        String error = null;
        int status;
        try {
            S3Request request = exchange.parse(hostnames);
            exchange.lastingHeaders(Cors.headers(services.store(), request));
            // A preflight repeats the URL of the request that it announces, signature and all.
            Caller caller = request.method().equals("OPTIONS") ? Caller.ANONYMOUS : authenticator.authenticate(request);
            accessKey = caller.key() == null ? null : caller.key().id();
            Operation operation = Router.route(request);
            name = operation.awsName();
            Operations.perform(operation, Call.admit(operation, request, caller, exchange, services));
            status = exchange.status();
        } catch (IOException e) {
            error = "ConnectionLost";
            status = exchange.status();
            exchange.abort(e);
        } catch (RuntimeException | Error e) {
            S3Exception refusal = explain(e, exchange, name);
            status = refusal.error().status();
            error = refusal.error().code();
            refuse(exchange, refusal);
        }
        return new FinishedRequest(
                exchange.id(),
                name,
                status,
                Duration.ofNanos(System.nanoTime() - start),
                exchange.bytesReceived(),
                exchange.bytesSent(),
                accessKey,
                error);
    }

    /** Without the query, which may hold a signature. */
    private static String describe(Exchange exchange, String operation) {
        return operation + " " + PercentCoding.encodePath(exchange.rawPath()).replace("%25", "%");
    }

    /** The cause of a fault goes to the log, where it may name files; the client gets the request's ID. */
    private static S3Exception explain(Throwable fault, Exchange exchange, String operation) {
        if (fault instanceof S3Exception refusal) {
            return refusal;
        }
        String request = describe(exchange, operation);
        if (!(fault instanceof StoreException)) {
            LOG.error("{} failed", request, fault);
            return S3Error.INTERNAL_ERROR.because("The server failed. Its log has the cause, under this request's ID.");
        }
        LOG.error("{}: {}", request, fault.getMessage());
        if (fault instanceof StoreFullException) {
            return S3Error.INSUFFICIENT_STORAGE.because(
                    "The store's disk is full. Delete objects or add space, and try again.");
        } else if (fault instanceof UnavailableException) {
            return S3Error.SERVICE_UNAVAILABLE.because("A service that holds the store's data is away. Try again.");
        } else if (fault instanceof WritingStoppedException) {
            return S3Error.SERVICE_UNAVAILABLE.because(
                    "The store's disk has failed a write, so it takes no more until it is restarted.");
        }
        return S3Error.INTERNAL_ERROR.because(
                (fault instanceof DamagedException ? "Stored data is damaged." : "The store failed.")
                        + " The server's log has the cause, under this request's ID.");
    }

    private static void refuse(Exchange exchange, S3Exception refusal) {
        if (exchange.hasBegunToLeave()) {
            exchange.abort(refusal);
            return;
        }
        try {
            exchange.reset();
            exchange.status(refusal.error().status());
            refusal.headers().forEach(exchange::header);
            exchange.refuse(ErrorDocument.of(refusal, exchange.rawPath(), exchange.id()));
        } catch (IOException e) {
            exchange.abort(e);
        }
    }
}
