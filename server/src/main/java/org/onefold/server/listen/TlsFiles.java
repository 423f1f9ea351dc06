package org.onefold.server.listen;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.thread.Supervised;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads the TLS certificate and private key from their files, and reloads them when the files change. Thread-safe.
 *
 * <p>The files are polled, because a file watcher is not notified when a symbolic link in their path is replaced.
 */
public final class TlsFiles implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TlsFiles.class);
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);

    private final Path certificate;
    private final Path key;
    private final List<Consumer<SSLContext>> subscribers = new ArrayList<>();
    private volatile TlsIdentity identity;
    private List<String> lastSeen = List.of();
    private List<String> lastTried;
    private @Nullable ScheduledExecutorService timer;
    private @Nullable Future<?> polling;

    /** Throws a {@link StoreException} that names the file if the certificate and key are not a usable pair. */
    public TlsFiles(Path certificate, Path key) {
        this.certificate = certificate;
        this.key = key;
        var certificatePem = new PemFile(certificate);
        var keyPem = new PemFile(key);
        identity = TlsIdentity.load(certificatePem, keyPem);
        lastTried = List.of(certificatePem.text(), keyPem.text());
        warnIfExpired();
    }

    /** Passes the current TLS context to {@code subscriber} immediately, and again after each reload. */
    synchronized void subscribe(Consumer<SSLContext> subscriber) {
        subscribers.add(subscriber);
        subscriber.accept(identity.context());
    }

    /** Starts polling the files until {@link #close}. Does nothing if either is a pipe, which can be read only once. */
    public synchronized void watch() {
        if (Files.isRegularFile(certificate) && Files.isRegularFile(key)) {
            timer = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "onefold-tls"));
            polling = timer.scheduleWithFixedDelay(
                    Supervised.task("the TLS reload", this::poll),
                    POLL_INTERVAL.toMillis(),
                    POLL_INTERVAL.toMillis(),
                    TimeUnit.MILLISECONDS);
        }
    }

    /** Reloads once two consecutive polls see the same new content, so that a renewal in progress causes no warning. */
    synchronized void poll() {
        try {
            PemFile certificatePem;
            PemFile keyPem;
            try {
                certificatePem = new PemFile(certificate);
                keyPem = new PemFile(key);
            } catch (StoreException unreadable) {
                if (isStableAndNew(List.of(unreadable.toString()))) {
                    throw unreadable;
                }
                return;
            }
            if (isStableAndNew(List.of(certificatePem.text(), keyPem.text()))) {
                activate(TlsIdentity.load(certificatePem, keyPem));
            }
        } catch (RuntimeException e) {
            LOG.warn("keeping the old TLS certificate: {}", e.getMessage());
        }
    }

    private boolean isStableAndNew(List<String> seen) {
        boolean due = seen.equals(lastSeen) && !seen.equals(lastTried);
        lastSeen = seen;
        lastTried = due ? seen : lastTried;
        return due;
    }

    private void activate(TlsIdentity renewed) {
        subscribers.forEach(subscriber -> subscriber.accept(renewed.context()));
        identity = renewed;
        LOG.info("loaded the TLS certificate in {}, which is valid until {}", certificate, expiry());
        warnIfExpired();
    }

    private void warnIfExpired() {
        if (expiry().isBefore(Instant.now())) {
            LOG.warn("the TLS certificate in {} expired at {}", certificate, expiry());
        }
    }

    /** When the current certificate expires. */
    public Instant expiry() {
        return certificate().getNotAfter().toInstant();
    }

    /** The current certificate. */
    public X509Certificate certificate() {
        return identity.certificate();
    }

    @Override
    public synchronized void close() {
        subscribers.clear();
        if (timer != null && polling != null) {
            polling.cancel(false);
            timer.shutdown();
        }
    }
}
