package org.onefold.server.node;

import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.Cluster;
import org.onefold.cluster.link.HttpNodeTransport;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.server.listen.HttpListener;
import org.onefold.server.listen.PortLimits;
import org.onefold.server.listen.TlsFiles;
import org.onefold.server.listen.TlsMode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The port that serves requests from other cluster nodes. It announces its address to the cluster. */
public final class NodePort implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NodePort.class);
    private static final int MAX_THREADS = 200;

    /**
     * A request's signed header fits in this many bytes. The rest of the body is read only if the signature is from a
     * node of this cluster.
     */
    private static final int SIGNED_HEAD_BYTES = 2 << 10;

    private static final Duration GRACE = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final HttpListener listener;

    public NodePort(Cluster cluster, String listenHost, Settings settings, @Nullable TlsFiles tls) {
        this.cluster = cluster;
        listener = new HttpListener(
                "node",
                listenHost,
                settings.port(),
                PortLimits.forControl(MAX_THREADS, SIGNED_HEAD_BYTES),
                this::configure,
                TlsMode.only(tls));
        try {
            URI listening = listener.uri();
            String host = settings.host() != null
                    ? settings.host()
                    : HttpListener.isWildcard(listenHost)
                            ? InetAddress.getLocalHost().getHostName()
                            : listening.getHost();
            var address = new URI(listening.getScheme(), null, host, listening.getPort(), null, null, null);
            cluster.announce(() -> HttpNodeTransport.address(address, tls == null ? null : tls.certificate()));
        } catch (UnknownHostException | URISyntaxException e) {
            close();
            throw new StoreException(
                    "cannot determine this node's address for other nodes; set --node-host: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void configure(JavalinConfig config) {
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.routes.post(HttpNodeTransport.PATH, this::serve);
        config.routes.exception(Exception.class, (failure, context) -> {
            // These two failures are not logged here, because the calling node continues without this one and logs
            // that.
            if (!(failure instanceof UnavailableException || failure instanceof IOException)) {
                LOG.warn(
                        "cannot serve a request from another node: {}",
                        failure.getMessage(),
                        failure instanceof StoreException ? null : failure);
            }
            context.status(HttpStatus.SERVICE_UNAVAILABLE);
        });
    }

    private void serve(Context context) throws IOException {
        cluster.handleRequest(context.bodyInputStream())
                .ifPresentOrElse(
                        response -> context.header("Content-Length", String.valueOf(response.length))
                                .result(response),
                        () -> context.status(HttpStatus.FORBIDDEN));
    }

    public int port() {
        return listener.uri().getPort();
    }

    @Override
    public void close() {
        listener.stop(GRACE);
    }

    /**
     * The address at which other nodes reach this one.
     *
     * @param host null to use the listening address, or this machine's name if the port listens on all addresses
     */
    public record Settings(@Nullable String host, int port) {}
}
