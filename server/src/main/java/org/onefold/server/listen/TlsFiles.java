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
 * The identity that a certificate's file and its key's file hold, followed as they change. Thread-safe.
 *
 * <p>It reads the files again and again, since no notice comes when a link on the way to them is swapped.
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

    /** Throws a {@link StoreException} that names the file if they are no usable pair. */
    public TlsFiles(Path certificate, Path key) {
        this.certificate = certificate;
        this.key = key;
        var certificatePem = new PemFile(certificate);
        var keyPem = new PemFile(key);
        identity = TlsIdentity.load(certificatePem, keyPem);
        lastTried = List.of(certificatePem.text(), keyPem.text());
        warnIfExpired();
    }

    /** Gives {@code subscriber} the identity now, and each later one. */
    synchronized void subscribe(Consumer<SSLContext> subscriber) {
        subscribers.add(subscriber);
        subscriber.accept(identity.context());
    }

    /** Looks at the files from now until it is closed, unless one is a pipe, which can be read only once. */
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

    /** Takes up a change once two looks in a row agree, so that a renewal under way raises no alarm. */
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

    /** Of the certificate in use. */
    public Instant expiry() {
        return certificate().getNotAfter().toInstant();
    }

    /** The one in use. */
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
