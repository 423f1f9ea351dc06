package org.onefold.cluster.rig;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Object;

/**
 * A Ceph started by {@code bin/local-ceph}. The first test that needs it starts it, all JVMs of one build share it, and
 * it stops when the build ends. To use one that the script is already running, set ONEFOLD_TEST_CEPH to its endpoint.
 */
public final class Ceph {
    public static final String ACCESS_KEY = "onefold";
    public static final String SECRET_KEY = "onefold-secret";

    private static @Nullable Ceph shared;

    private final URI endpoint;
    private final S3Client s3;

    private Ceph(URI endpoint) {
        this.endpoint = endpoint;
        s3 = S3Client.builder()
                .endpointOverride(endpoint)
                .region(Region.US_EAST_1)
                .defaultsMode(DefaultsMode.STANDARD)
                .credentialsProvider(
                        StaticCredentialsProvider.create(AwsBasicCredentials.create(ACCESS_KEY, SECRET_KEY)))
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .serviceConfiguration(
                        service -> service.pathStyleAccessEnabled(true).chunkedEncodingEnabled(false))
                .build();
    }

    /** Skips the test if Ceph is not installed. */
    public static synchronized Ceph shared() {
        if (shared == null) {
            String running = System.getenv("ONEFOLD_TEST_CEPH");
            try {
                shared = new Ceph(URI.create(running != null ? running : startOrJoin()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return shared;
    }

    private static String startOrJoin() throws IOException {
        if (!Stream.of("radosgw", "ceph-mon", "ceph-osd")
                .allMatch(name -> Files.isExecutable(Path.of("/usr/bin", name)))) {
            throw Commands.missing("Ceph (radosgw, ceph-mon, ceph-osd)");
        }
        Path root = Path.of("").toAbsolutePath();
        while (!Files.exists(root.resolve("bin/local-ceph"))) {
            root = requireNonNull(root.getParent(), "the tests must run within the project");
        }
        long build = build().pid();
        Path directory = Path.of(System.getProperty("java.io.tmpdir"), "onefold-ceph-" + build);
        Path endpoint = directory.resolve("endpoint");
        Path log = Files.createDirectories(root.resolve("target")).resolve("ceph.log");
        try (var lock = FileChannel.open(
                log.resolveSibling("ceph.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (!Files.exists(endpoint)) {
                Process script = new ProcessBuilder(
                                root + "/bin/local-ceph", directory.toString(), String.valueOf(build))
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
                while (!Files.exists(endpoint)) {
                    if (!script.isAlive()) {
                        throw new IllegalStateException("Ceph did not start: " + Files.readString(log));
                    }
                    LockSupport.parkNanos(100_000_000);
                }
            }
        }
        return Files.readString(endpoint).strip();
    }

    /** Returns the JVM that forked this one, directly or through a shell, or else this JVM. */
    private static ProcessHandle build() {
        return Stream.iterate(ProcessHandle.current().parent(), parent -> parent.flatMap(ProcessHandle::parent))
                .limit(2)
                .flatMap(Optional::stream)
                .filter(process -> process.info().command().orElse("").endsWith("/java"))
                .findFirst()
                .orElse(ProcessHandle.current());
    }

    public URI endpoint() {
        return endpoint;
    }

    /** Returns a client for inspecting and damaging buckets. Do not close it. */
    public S3Client s3() {
        return s3;
    }

    /** Creates an empty bucket, and returns its name. */
    public String newBucket() {
        String name = "test-" + UUID.randomUUID();
        s3.createBucket(create -> create.bucket(name));
        return name;
    }

    public List<S3Object> objects(String bucket, String prefix) {
        return s3.listObjectsV2Paginator(list -> list.bucket(bucket).prefix(prefix)).contents().stream()
                .toList();
    }
}
