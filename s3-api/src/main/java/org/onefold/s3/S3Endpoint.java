package org.onefold.s3;

import static java.util.Objects.requireNonNull;

import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.s3.auth.Authenticator;
import org.onefold.s3.http.Exchange;
import org.onefold.s3.http.StallWatch;
import org.onefold.s3.operation.Services;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.push.Views;
import org.onefold.s3.store.Keyring;
import org.onefold.s3.store.S3Store;

/** Makes a Javalin application speak S3. The caller adds connectors and threads, and starts it. */
public final class S3Endpoint {
    private static final int MOST_HEADER_BYTES = 64 << 10;

    private final Dispatcher dispatcher;
    private final StallWatch stalls = new StallWatch();
    private final XmlBodies xmlBodies = new XmlBodies();
    private final Engine engine;

    /**
     * Serves a store.
     *
     * @param hostnames under which buckets are also served as {@code BUCKET.hostname}
     * @param observer told of each request on its own thread, once it is answered
     */
    public S3Endpoint(
            S3Store store, Keyring keys, Clock clock, List<String> hostnames, Consumer<FinishedRequest> observer) {
        List<String> lowerCase =
                hostnames.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        engine = store.engine();
        dispatcher = new Dispatcher(
                new Services(store, keys, xmlBodies, new Views()), new Authenticator(keys, clock), lowerCase, observer);
    }

    public void configure(JavalinConfig config) {
        var jetty = new AtomicReference<@Nullable Server>();
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.jetty.modifyHttpConfiguration(S3Endpoint::configure);
        config.jetty.modifyServer(server -> server.setErrorHandler(new JettyErrors()));
        config.events.serverStarted(() -> patrol(requireNonNull(jetty.get())));
        config.jetty.modifyServer(jetty::set);
        config.jetty.modifyServletContextHandler(handler -> handler.setErrorHandler(new JettyErrors()));
        // Not a route: Javalin's routing would judge paths and methods by rules that are not S3's.
        config.routes.before(context -> {
            var exchange = new Exchange(context.req(), context.res());
            stalls.add(exchange);
            try {
                context.attribute(FinishedRequest.ATTRIBUTE, dispatcher.handle(exchange));
            } finally {
                stalls.remove(exchange);
            }
            context.skipRemainingHandlers();
        });
    }

    /** On Jetty's own timer, which stops with it. */
    private void patrol(Server jetty) {
        stalls.patrol(jetty.getThreadPool().isLowOnThreads()
                || xmlBodies.isAnyWaiting()
                || engine.activity().waitingForMemory() > 0);
        jetty.getScheduler().schedule(() -> patrol(jetty), 1, TimeUnit.SECONDS);
    }

    private static void configure(HttpConfiguration http) {
        // A path is a key and never a file's name, so none is ambiguous.
        http.setUriCompliance(UriCompliance.UNSAFE);
        // Else Jetty changes the letter case of values that it knows, which breaks signatures.
        http.setHeaderCacheCaseSensitive(true);
        // Each request has a new signature, so a cache for each connection would be filled and cleared in vain.
        http.setHeaderCacheSize(0);
        http.setRequestHeaderSize(MOST_HEADER_BYTES);
        http.setMaxResponseHeaderSize(MOST_HEADER_BYTES);
        http.setSendServerVersion(false);
    }
}
