package org.onefold.server.listen;

import javax.net.ssl.SSLContext;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.DetectorConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;

/** Selects whether a port uses TLS, plain HTTP, or whichever the client starts with. */
public final class TlsMode {
    private static final int INPUT_BUFFER_BYTES = 64 << 10;

    private final @Nullable TlsFiles tls;
    private final boolean alsoPlain;

    private TlsMode(@Nullable TlsFiles tls, boolean alsoPlain) {
        this.tls = tls;
        this.alsoPlain = alsoPlain;
    }

    /** Only TLS if a certificate is configured, and otherwise only plain HTTP. */
    public static TlsMode only(@Nullable TlsFiles tls) {
        return new TlsMode(tls, false);
    }

    /** Plain HTTP, and also TLS if a certificate is configured. */
    public static TlsMode tlsOrPlain(@Nullable TlsFiles tls) {
        return new TlsMode(tls, true);
    }

    String scheme() {
        return tls == null ? "http" : "https";
    }

    ConnectionFactory[] factories(HttpConfiguration configuration) {
        configuration.setSendServerVersion(false);
        configuration.setInputBufferSize(INPUT_BUFFER_BYTES);
        var http = new HttpConnectionFactory(configuration);
        if (tls == null) {
            return new ConnectionFactory[] {http};
        }
        // Disables Jetty's SNI host check: there is only one certificate, and the client decides whether it matches the
        // host.
        configuration.addCustomizer(new SecureRequestCustomizer(false));
        var context = new SslContextFactory.Server();
        tls.subscribe(identity -> use(context, identity));
        var secure = new SslConnectionFactory(context, http.getProtocol());
        return new ConnectionFactory[] {alsoPlain ? new DetectorConnectionFactory(secure) : secure, http};
    }

    /** Applies to new connections. Open connections keep the old certificate. */
    private static void use(SslContextFactory factory, SSLContext identity) {
        try {
            factory.reload(reloading -> reloading.setSslContext(identity));
        } catch (Exception e) {
            throw new StoreException("cannot set up TLS: " + e.getMessage(), e);
        }
    }
}
