package org.onefold.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.onefold.it.rig.OnCluster;
import org.onefold.it.rig.RawRequest;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.RawUpload;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.SigV4;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Object;

/** Gives each test an empty bucket on the one server that most tests share. */
@Tag("s3")
@ExtendWith(OnCluster.class)
abstract class SharedServer {
    static final String HOSTNAME = ServerProcess.HOSTNAME;
    static final int MIN_PART_BYTES = 5 << 20;
    static final ServerProcess SERVER = OnCluster.ENABLED
            ? OnCluster.nodes().behindLoadBalancer()
            : ServerProcess.start(Scratch.directory(), "--hostname", HOSTNAME);
    static final S3Client S3 = Sdk.sync(SERVER.endpoint())
            // On a cluster each request then goes to the next node.
            .overrideConfiguration(
                    settings -> settings.putHeader("Connection", OnCluster.ENABLED ? "close" : "keep-alive"))
            .build();

    private static final AtomicInteger BUCKETS = new AtomicInteger();

    final String bucket = newBucket();

    static String newBucket() {
        String name = "bucket-" + BUCKETS.incrementAndGet();
        SERVER.request("PUT", "/" + name).send().expect(200);
        return name;
    }

    /** A request within this test's bucket. The {@code target} is an escaped key, a query or both. */
    RawRequest request(String method, String target) {
        return SERVER.request(method, "/" + bucket + "/" + target);
    }

    RawResponse put(String key, String text) {
        return put(key, text.getBytes(UTF_8));
    }

    RawResponse put(String key, byte[] bytes) {
        return request("PUT", SigV4.escape(key)).body(bytes).send().expect(200);
    }

    RawResponse get(String key) {
        return request("GET", SigV4.escape(key)).send().expect(200);
    }

    List<String> keys() {
        return S3.listObjectsV2Paginator(list -> list.bucket(bucket)).contents().stream()
                .map(S3Object::key)
                .toList();
    }

    RawUpload startUpload(String key) {
        return new RawUpload(SERVER, "/" + bucket + "/" + SigV4.escape(key), Map.of());
    }
}
