package org.onefold.server.cli;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.client.RemoteBucket;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that locate a server's S3 port and the access key to use there. */
@SuppressWarnings("FieldCanBeFinal")
final class S3EndpointOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec spec;

    @Option(
            names = "--endpoint",
            paramLabel = "URL",
            description = "The server's S3 URL (default: http://127.0.0.1:9000).")
    private String endpoint = "http://127.0.0.1:9000";

    @Option(names = "--ca-file", paramLabel = "FILE", description = "A PEM file with additional certificates to trust.")
    private @Nullable Path caFile;

    @Mixin
    private ClientKeyOptions key = new ClientKeyOptions();

    RemoteBucket bucket(String name) {
        return bucket(uri(), name, key());
    }

    RemoteBucket bucket(URI uri, String name, AccessKey signer) {
        return new RemoteBucket(uri, name, signer, caFile);
    }

    AccessKey key() {
        return key.find(command(), uri());
    }

    private URI uri() {
        return Converters.parseUrl(command(), endpoint, "http://127.0.0.1:9000");
    }

    private CommandLine command() {
        return requireNonNull(spec).commandLine();
    }
}
