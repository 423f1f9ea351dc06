package org.onefold.cluster.bucket;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.cluster.rig.Ceph;
import org.onefold.cluster.rig.HttpProxy;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Samples;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.layout.StorageTarget;
import software.amazon.awssdk.services.s3.model.S3Object;

/** Object stores that respond in unusual ways, throttle, or fail for a while. */
class UnreliableStoreTest {
    private static final byte[] BYTES = Samples.random(1, 600_000);

    private final Ceph ceph = Ceph.shared();
    private final String name = ceph.newBucket();
    private final HttpProxy proxy = new HttpProxy(ceph.endpoint().getPort());
    private final BucketAddress address = BucketAddress.parse(
            "http://127.0.0.1:" + proxy.port() + "/" + name, "us-east-1", Ceph.ACCESS_KEY, Ceph.SECRET_KEY);
    private final List<BucketConnection> buckets = new ArrayList<>();

    @TempDir
    Path scratch;

    @AfterEach
    void disconnect() {
        proxy.forwardAll();
        buckets.forEach(BucketConnection::close);
        proxy.close();
    }

    @Test
    void aGatewayWorksIfRangesAreAnsweredWithTheWholeObject() {
        var options = new EngineOptions(scratch).packsAt(BucketTarget.at(address, 1 << 20));
        try (Engine engine = Engine.open(options)) {
            NamedContents.put(engine, "object", BYTES);
        }
        proxy.intercept(request -> request.isObjectRead() ? HttpProxy.response(200, stored(request)) : null);

        try (Engine engine = Engine.open(options)) {
            assertThat(NamedContents.read(engine, "object")).isEqualTo(BYTES);
        }
    }

    private byte[] stored(HttpProxy.Request request) {
        String key = request.target().substring(name.length() + 2);
        return ceph.s3().getObjectAsBytes(get -> get.bucket(name).key(key)).asByteArray();
    }

    static Stream<Named<byte[]>> falseSuccesses() {
        return Stream.of(
                Named.of("an error", HttpProxy.error(200, "InternalError")),
                Named.of("an error with an ETag", HttpProxy.error(200, "InternalError", "ETag: \"abc\"")),
                Named.of("a web page", HttpProxy.response(200, "<html>Sign in</html>".getBytes(UTF_8), "ETag: \"a\"")),
                Named.of("nothing", HttpProxy.response(200, new byte[0])));
    }

    @ParameterizedTest
    @MethodSource("falseSuccesses")
    void aPutThatWasNotStoredIsNotTakenForStored(byte[] response) {
        try (PackStore packs = open();
                AppendableFile pack = packs.create(1)) {
            pack.append(BYTES);
            proxy.intercept(request -> request.is("PUT") ? response : null);

            assertThatThrownBy(pack::sync).isInstanceOf(UnavailableException.class);

            proxy.forwardAll();
            pack.sync();
            assertThat(open().read(1, 0, BYTES.length)).isEqualTo(BYTES);
        }
    }

    @Test
    void aMultipartUploadThatWasNotCompletedIsNotTakenForStored() {
        byte[] cutShort = HttpProxy.response(200, "  ".getBytes(UTF_8));
        proxy.intercept(request -> request.is("POST") && request.target().contains("uploadId") ? cutShort : null);

        assertThatThrownBy(() -> open().put(1, out -> out.append(new byte[BucketRequests.MAX_BODY_BYTES + 1])))
                .isInstanceOf(UnavailableException.class);
    }

    @Test
    void aDeleteFailsOnAnErrorInA200AndSucceedsIfTheObjectIsGone() {
        PackStore packs = open();
        packs.put(1, out -> out.append(BYTES));

        proxy.intercept(request -> request.is("DELETE") ? HttpProxy.error(200, "InternalError") : null);
        assertThatThrownBy(() -> packs.delete(1))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("InternalError");

        proxy.intercept(request -> request.is("DELETE") ? HttpProxy.error(404, "NoSuchKey") : null);
        packs.delete(1);
    }

    static Stream<Named<byte[]>> failedReads() {
        return Stream.concat(
                falseSuccesses(),
                Stream.of(
                        Named.of("no such key", HttpProxy.error(404, "NoSuchKey")),
                        Named.of("a proxy's 404", HttpProxy.response(404, new byte[0])),
                        Named.of("access denied", HttpProxy.error(403, "AccessDenied")),
                        Named.of("a short body", HttpProxy.response(206, new byte[9], "Content-Range: bytes 0-99/100")),
                        Named.of(
                                "another range",
                                HttpProxy.response(206, new byte[100], "Content-Range: bytes 1-100/200"))));
    }

    @ParameterizedTest
    @MethodSource("failedReads")
    void aFailedReadOrListingIsNotDamage(byte[] response) {
        byte[] bytes = Arrays.copyOf(BYTES, 100);
        PackStore packs = open();
        packs.put(1, out -> out.append(bytes));
        try (StorageTarget target =
                BucketTarget.shared(address, 1 << 20).open(scratch.resolve("lock"), scratch.resolve("target"))) {
            target.replace("store", bytes);

            proxy.intercept(request -> request.isObjectRead() ? response : null);
            assertThatThrownBy(() -> packs.read(1, 0, 100)).isInstanceOf(UnavailableException.class);
            assertThatThrownBy(() -> target.read("store", 100)).isInstanceOf(UnavailableException.class);
            proxy.intercept(request -> request.isListing() ? response : null);
            assertThatThrownBy(() -> packs.read(1, 0, 100)).isInstanceOf(UnavailableException.class);

            proxy.forwardAll();
            assertThat(packs.read(1, 0, 100)).isEqualTo(bytes);
        }
    }

    @Test
    void aListingInAnotherOrderGivesTheSamePack() {
        try (PackStore packs = open();
                AppendableFile pack = packs.create(1)) {
            for (byte value = 1; value <= 3; value++) {
                pack.append(new byte[] {value});
                pack.sync();
            }
            List<S3Object> objects = new ArrayList<>(ceph.objects(name, ""));
            Collections.reverse(objects);
            String listing = objects.stream()
                    .map(object -> "<Contents><Key>" + object.key() + "</Key><Size>1</Size></Contents>")
                    .collect(Collectors.joining(
                            "", "<ListBucketResult><IsTruncated>false</IsTruncated>", "</ListBucketResult>"));
            PackStore reader = open();
            proxy.intercept(request -> request.isListing() ? HttpProxy.response(200, listing.getBytes(UTF_8)) : null);

            assertThat(reader.list()).isEqualTo(Map.of(1L, 3L));
            assertThat(reader.read(1, 0, 3)).containsExactly(1, 2, 3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 503})
    void aThrottledRequestIsRepeatedAfterGrowingPauses(int status) {
        PackStore packs = open();
        int before = proxy.requests("GET").size();
        var refusals = new AtomicInteger(4);
        proxy.intercept(request -> refusals.getAndDecrement() > 0 ? HttpProxy.response(status, new byte[0]) : null);

        assertThat(packs.list()).isEmpty();

        List<Duration> pauses =
                pauses(proxy.requests("GET").stream().skip(before).toList());
        assertThat(pauses).hasSize(4);
        assertThat(pauses.get(3)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void retryAfterHoldsBackOtherRequestsToo() {
        PackStore packs = open();
        int before = proxy.requests("GET").size();
        proxy.intercept(request -> HttpProxy.error(503, "SlowDown", "Retry-After: 50"));

        assertThatThrownBy(packs::list).isInstanceOf(UnavailableException.class).hasMessageContaining("SlowDown");
        assertThatThrownBy(() -> packs.read(1, 0, 1)).isInstanceOf(UnavailableException.class);

        assertThat(proxy.requests("GET")).hasSize(before + 1);
    }

    @Test
    void noKeyIsWrittenTwiceWithinASecond() {
        var failures = new AtomicInteger(1);
        proxy.intercept(
                request -> request.is("PUT") && request.target().endsWith("/store") && failures.getAndDecrement() > 0
                        ? HttpProxy.error(500, "InternalError")
                        : null);

        try (StorageTarget target = BucketTarget.at(address, 1 << 20).open(scratch.resolve("lock"), scratch)) {
            target.replace("store", BYTES);
            target.replace("store", BYTES);
        }
        BucketTarget.at(address, 1 << 20).open(scratch.resolve("lock"), scratch).close();

        assertThat(proxy.requests("PUT").stream()
                        .collect(Collectors.groupingBy(HttpProxy.Request::target))
                        .values())
                .hasSize(3)
                .allSatisfy(writes -> assertThat(pauses(writes))
                        .isNotEmpty()
                        .allSatisfy(pause -> assertThat(pause).isGreaterThanOrEqualTo(Duration.ofSeconds(1))));
    }

    /**
     * Returns the gaps between requests. Tests assert only lower bounds on them, which a slow machine cannot violate.
     */
    private static List<Duration> pauses(List<HttpProxy.Request> requests) {
        List<Duration> pauses = new ArrayList<>();
        for (int i = 1; i < requests.size(); i++) {
            pauses.add(Duration.ofNanos(
                    requests.get(i).arrivalNanos() - requests.get(i - 1).arrivalNanos()));
        }
        return pauses;
    }

    private PackStore open() {
        BucketConnection bucket = BucketConnection.shared(address, scratch.resolve("node" + buckets.size()), 1 << 20);
        buckets.add(bucket);
        return bucket.packs("packs");
    }
}
