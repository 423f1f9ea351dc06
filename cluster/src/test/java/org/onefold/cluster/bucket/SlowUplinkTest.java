package org.onefold.cluster.bucket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.onefold.cluster.rig.Ceph;
import org.onefold.cluster.rig.HttpProxy;
import org.onefold.engine.Samples;
import org.onefold.engine.fault.UnavailableException;

/** A PUT may take many times the timeout, as long as it makes progress. */
class SlowUplinkTest {
    private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(1);

    private final Ceph ceph = Ceph.shared();
    private final String name = ceph.newBucket();
    private final HttpProxy proxy = new HttpProxy(ceph.endpoint().getPort());
    private final BucketAddress address = BucketAddress.parse(
            "http://127.0.0.1:" + proxy.port() + "/" + name, "us-east-1", Ceph.ACCESS_KEY, Ceph.SECRET_KEY);
    private final BucketRequests requests =
            new BucketRequests(address, new BucketClient(address, IDLE_TIMEOUT), () -> {});

    @AfterEach
    void disconnect() {
        requests.client().close();
        proxy.close();
    }

    @Test
    void aPutThatWaitsInSocketBuffersIsSentOnce() {
        proxy.limitUploads(200_000);

        expectStored(Samples.random(1, 800_000));

        assertThat(proxy.requests("PUT")).hasSize(1);
    }

    @Test
    void aLinkThatIsSlowerThanAssumedGetsMoreTime() {
        proxy.limitUploads(40_000);

        expectStored(Samples.random(1, 130_000));
    }

    @Test
    void aPutToAStoreThatHasFallenSilentFailsThoughItsWriteIsBlocked() {
        proxy.intercept(request -> HttpProxy.STALL);

        assertThatThrownBy(() -> requests.put("key", new byte[BucketRequests.MAX_BODY_BYTES]))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("no progress");

        assertThat(Thread.currentThread().isInterrupted()).isFalse();
    }

    @Test
    void aPutWhoseConnectionAloneIsDeadIsSentAgain() {
        proxy.intercept(request -> request.is("PUT") && proxy.requests("PUT").size() == 1 ? HttpProxy.STALL : null);

        expectStored(Samples.random(1, 100_000));

        assertThat(proxy.requests("PUT")).hasSize(2);
    }

    private void expectStored(byte[] bytes) {
        requests.put("key", bytes);
        assertThat(requests.get("key", bytes.length, 0, bytes.length)).isEqualTo(bytes);
    }
}
