package org.onefold.benchmark.onefold;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.onefold.benchmark.process.BenchmarkException;
import org.onefold.benchmark.process.Invocation;
import org.onefold.benchmark.process.Tool;

/**
 * The {@code aws} command with default settings. It ignores the user's profiles and contacts only the given endpoint.
 */
public final class AwsCli {
    /** Debian's comes first, because a Python version manager often shadows it with an older or broken one. */
    public static final Tool TOOL = new Tool("aws", "awscli", List.of(Path.of("/usr/bin")));

    private final URI endpoint;
    private final String accessKey;
    private final String secretKey;

    AwsCli(URI endpoint, String accessKey, String secretKey) {
        this.endpoint = endpoint;
        this.accessKey = accessKey;
        this.secretKey = secretKey;
    }

    public void makeBucket(String bucketUrl) throws IOException {
        s3("mb", bucketUrl).run();
    }

    public void upload(Path file, String objectUrl) throws IOException {
        s3("cp", "--only-show-errors", file, objectUrl).run();
    }

    public void download(String objectUrl, Path file) throws IOException {
        s3("cp", "--only-show-errors", objectUrl, file).run();
    }

    /** Downloads an object to the temporary file {@code scratch}, and verifies that it equals {@code file}. */
    public void requireSame(String objectUrl, Path file, Path scratch) throws IOException {
        download(objectUrl, scratch);
        if (Files.mismatch(scratch, file) >= 0) {
            throw new BenchmarkException(objectUrl + " came back changed");
        }
        Files.delete(scratch);
    }

    /** Deletes the bucket's objects. */
    public void empty(String bucketUrl) throws IOException {
        s3("rm", "--only-show-errors", "--recursive", bucketUrl).run();
    }

    /** Deletes all the bucket's objects but one, whose key must hold no wildcard. */
    public void emptyExcept(String bucketUrl, String key) throws IOException {
        s3("rm", "--only-show-errors", "--recursive", "--exclude", key, bucketUrl)
                .run();
    }

    public URI presign(String objectUrl) throws IOException {
        return URI.create(s3("presign", objectUrl).output().strip());
    }

    private Invocation s3(Object... arguments) throws IOException {
        return TOOL.with("--endpoint-url", endpoint, "--region", "us-east-1", "s3")
                .with(arguments)
                .withoutVariables("AWS_")
                .variable("AWS_ACCESS_KEY_ID", accessKey)
                .variable("AWS_SECRET_ACCESS_KEY", secretKey)
                .variable("AWS_CONFIG_FILE", "/dev/null")
                .variable("AWS_SHARED_CREDENTIALS_FILE", "/dev/null")
                .variable("AWS_EC2_METADATA_DISABLED", true)
                .variable("no_proxy", endpoint.getHost());
    }
}
