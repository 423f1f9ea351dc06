package org.onefold.s3;

import io.javalin.config.JavalinConfig;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.onefold.s3.auth.Authenticator;
import org.onefold.s3.http.ResumeQueue;
import org.onefold.s3.http.WaitingRequests;
import org.onefold.s3.operation.SharedServices;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.push.ReadableSegmentsCache;
import org.onefold.s3.store.AccessKeyStore;
import org.onefold.s3.store.S3Store;

/** Installs the S3 API in a Javalin application. The caller adds connectors and threads, and starts the application. */
public final class S3Endpoint {
    private static final int MAX_HEADER_BYTES = 64 << 10;

    private final Dispatcher dispatcher;

    /**
     * Creates an endpoint that serves {@code store}.
     *
     * @param hostnames the host names under which buckets are also served as {@code BUCKET.hostname}
     * @param observer is notified of each finished request
     */
    public S3Endpoint(
            S3Store store,
            AccessKeyStore keys,
            Clock clock,
            List<String> hostnames,
            Consumer<FinishedRequest> observer) {
        List<String> lowerCase =
                hostnames.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        dispatcher = new Dispatcher(
                new SharedServices(store, keys, new XmlBodies(), new ReadableSegmentsCache()),
                new Authenticator(keys, clock),
                lowerCase,
                observer);
    }

    public void configure(JavalinConfig config) {
        config.jetty.modifyHttpConfiguration(S3Endpoint::configure);
        config.jetty.modifyServer(server -> {
            server.setErrorHandler(new JettyErrorHandler());
            server.getTail().setHandler(new S3RequestHandler(server));
        });
    }

    /**
     * Handles every request in place of Javalin's servlet. Javalin's routing applies rules to paths and methods that
     * differ from S3's, and the container can end a servlet request while a thread is still working on it.
     */
    private final class S3RequestHandler extends Handler.Wrapper {
        private final WaitingRequests waitingRequests;

        S3RequestHandler(Server jetty) {
            waitingRequests = new WaitingRequests(
                    Runtime.getRuntime().maxMemory() / 3, new ResumeQueue(jetty.getThreadPool(), jetty.getScheduler()));
        }

        @Override
        protected void doStart() throws Exception {
            super.doStart();
            closeStalledPeriodically();
        }

        /** Reschedules itself on Jetty's scheduler, so that it stops when Jetty does. */
        private void closeStalledPeriodically() {
            try {
                waitingRequests.closeStalled();
            } finally {
                getServer().getScheduler().schedule(this::closeStalledPeriodically, 1, TimeUnit.SECONDS);
            }
        }

        @Override
        public boolean handle(Request request, Response response, Callback callback) {
            dispatcher.handle(request, response, callback, waitingRequests);
            return true;
        }

        @Override
        public InvocationType getInvocationType() {
            return InvocationType.BLOCKING;
        }
    }

    private static void configure(HttpConfiguration http) {
        // A path is an object key and never a file name, so no path is ambiguous.
        http.setUriCompliance(UriCompliance.UNSAFE);
        // Otherwise Jetty changes the case of well-known header values, which breaks signatures.
        http.setHeaderCacheCaseSensitive(true);
        // Every request has a new signature, so a per-connection header cache would only fill up and be cleared.
        http.setHeaderCacheSize(0);
        http.setRequestHeaderSize(MAX_HEADER_BYTES);
        http.setMaxResponseHeaderSize(MAX_HEADER_BYTES);
        http.setSendServerVersion(false);
    }
}
