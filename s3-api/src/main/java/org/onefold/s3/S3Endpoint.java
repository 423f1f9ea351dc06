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

/** Makes a Javalin application speak S3. The caller adds connectors and threads, and starts it. */
public final class S3Endpoint {
    private static final int MAX_HEADER_BYTES = 64 << 10;

    private final Dispatcher dispatcher;

    /**
     * Serves a store.
     *
     * @param hostnames under which buckets are also served as {@code BUCKET.hostname}
     * @param observer told of each request once it is answered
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
     * Takes every request before Javalin's servlet would. Its routing judges paths and methods by rules that are not S3's,
     * and a servlet's request can be ended by the container while a thread still works on it.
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

        /** On Jetty's own timer, which stops with it. */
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
        // A path is a key and never a file's name, so none is ambiguous.
        http.setUriCompliance(UriCompliance.UNSAFE);
        // Else Jetty changes the letter case of values that it knows, which breaks signatures.
        http.setHeaderCacheCaseSensitive(true);
        // Each request has a new signature, so a cache for each connection would be filled and cleared in vain.
        http.setHeaderCacheSize(0);
        http.setRequestHeaderSize(MAX_HEADER_BYTES);
        http.setMaxResponseHeaderSize(MAX_HEADER_BYTES);
        http.setSendServerVersion(false);
    }
}
