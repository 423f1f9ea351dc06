package org.onefold.cluster.bucket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.cluster.rig.Ceph;
import org.onefold.cluster.rig.HttpProxy;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.onefold.engine.internal.base.pack.PackStore;

/** The background threads report why a bucket rejects writes, and detect by themselves when it accepts them again. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OutageReportTest {
    private final Ceph ceph = Ceph.shared();
    private final HttpProxy proxy = new HttpProxy(ceph.endpoint().getPort());
    private final BucketAddress address = BucketAddress.parse(
            "http://127.0.0.1:" + proxy.port() + "/" + ceph.newBucket(), "us-east-1", Ceph.ACCESS_KEY, Ceph.SECRET_KEY);

    @TempDir
    Path scratch;

    @AfterEach
    void disconnect() {
        proxy.close();
    }

    @Test
    void theLeaseIsRenewedAgainAfterAnError() {
        var failing = new AtomicBoolean();
        Runnable fault = () -> {
            if (failing.get()) {
                throw new OutOfMemoryError("injected");
            }
        };
        try (var client = new BucketClient(address);
                var lease = new BucketLease(
                        new BucketRequests(address, client, fault), UUID.randomUUID(), Duration.ofSeconds(3))) {
            failing.set(true);
            until(() -> lease.failure().isPresent());
            assertThat(lease.failure().get())
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("injected");

            failing.set(false);
            until(() -> lease.failure().isEmpty());
            lease.requireHeld();
        }
    }

    @Test
    void refusedWritesAreReportedUntilTheyWorkAgain() {
        try (BucketConnection bucket = BucketConnection.shared(address, scratch, 1 << 20);
                PackStore packs = bucket.packs("packs");
                AppendableFile pack = packs.create(1)) {
            pack.append(new byte[1]);
            proxy.intercept(request -> request.is("PUT") ? HttpProxy.error(403, "QuotaExceeded") : null);
            assertThatThrownBy(pack::sync).isInstanceOf(UnavailableException.class);
            assertThat(packs.outage().orElseThrow()).hasMessageContaining("QuotaExceeded");

            proxy.forwardAll();
            until(() -> packs.outage().isEmpty());
        }
    }

    @Test
    void anIdleNodeNoticesAnOutageAndItsEnd() {
        try (BucketConnection bucket = BucketConnection.shared(address, scratch, 1 << 20);
                PackStore packs = bucket.packs("packs")) {
            proxy.intercept(request -> HttpProxy.error(403, "InvalidAccessKeyId"));
            until(() -> packs.outage().isPresent());

            proxy.forwardAll();
            until(() -> packs.outage().isEmpty());
        }
    }

    private static void until(BooleanSupplier condition) {
        while (!condition.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(10_000_000);
        }
    }
}
